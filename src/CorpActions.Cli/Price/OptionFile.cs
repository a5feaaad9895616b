using System.Text;
using CorpActions.Cli.Output;
using CsvHelper;

namespace CorpActions.Cli.Price;

/// <summary>A fault in a file of options. The message names the line, and the column where there is one.</summary>
internal sealed class BadRowException(long line, string? column, string cause)
    : Exception($"line {line}{(column is null ? "" : $", column {column}")}: {cause}");

internal sealed record OptionRecord(long Line, string[] Cells);

/// <summary>A CSV file of options, with every cell kept so that it can be printed again.</summary>
internal sealed class OptionFile
{
    private static readonly string[] Required = ["model", "right", "spot", "strike", "years", "rate", "volatility"];
    private static readonly string[] Optional =
        ["style", "cash", "dividends", "special", "special_years", "adjustment", "measure"];

    private readonly Dictionary<string, int> columns = [];

    private OptionFile(char separator, OptionRecord header, IEnumerable<OptionRecord> rows)
    {
        Separator = separator;
        Header = header.Cells[..(Array.FindLastIndex(header.Cells, cell => cell.Length > 0) + 1)];
        Rows = [.. rows.Where(row => !row.Cells.SequenceEqual(header.Cells) && !IsComment(row))];
        foreach (var (index, heading) in Header.Index())
        {
            if (Required.Concat(Optional).FirstOrDefault(name => IsWord(heading, name)) is { } name
                && !columns.TryAdd(name, index))
            {
                throw new BadRowException(header.Line, name, "the header has it twice");
            }
        }

        if (string.Join(", ", Required.Except(columns.Keys)) is { Length: > 0 } missing)
            throw new BadRowException(header.Line, null, $"the header lacks {missing}");

        // One mark for the whole file, so that 1.250 beside 0,5 is refused rather than misread.
        var hasComma = Rows.Any(row => Cell(row, "years").Contains(',') || Cell(row, "volatility").Contains(','));
        var hasPoint = Rows.Any(row => Cell(row, "years").Contains('.') || Cell(row, "volatility").Contains('.'));
        DecimalMark = hasComma && !hasPoint ? ',' : '.';
    }

    public char Separator { get; }

    public char DecimalMark { get; }

    public string[] Header { get; }

    public OptionRecord[] Rows { get; }

    /// <summary>The header is the first line with a strike column, under whichever separator gives one.</summary>
    public static OptionFile Read(string path)
    {
        var text = Decode(path);
        foreach (var separator in ",;\t|")
        {
            var records = Records(text, separator).SkipWhile(record => !IsHeader(record)).ToList();
            if (records.Count > 0)
                return new OptionFile(separator, records[0], records.Skip(1));
        }

        throw new BadRowException(1, null, $"found no header with the columns {string.Join(", ", Required)}");
    }

    /// <summary>Compares without regard to case, spaces, hyphens or underscores.</summary>
    public static bool IsWord(string text, string word) =>
        Letters(text).Equals(Letters(word), StringComparison.OrdinalIgnoreCase);

    /// <summary>Empty where the file has no such column.</summary>
    public string Cell(OptionRecord row, string column) =>
        columns.TryGetValue(column, out var index) && index < row.Cells.Length ? row.Cells[index] : "";

    private static string Letters(string text) => string.Concat(text.Where(each => each is not (' ' or '-' or '_')));

    private static bool IsHeader(OptionRecord row) => row.Cells.Any(cell => IsWord(cell, "strike"));

    private static bool IsComment(OptionRecord row) => row.Cells[0].StartsWith("# ", StringComparison.Ordinal);

    /// <summary>A byte-order mark settles the encoding. Without one, text that is not UTF-8 is Windows' own.</summary>
    private static string Decode(string path)
    {
        var bytes = File.ReadAllBytes(path);
        var unmarked = bytes switch
        {
            [not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ when System.Text.Unicode.Utf8.IsValid(bytes) => Encoding.UTF8,
            _ => CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
        };
        using var reader = new StreamReader(new MemoryStream(bytes), unmarked);
        var text = reader.ReadToEnd();
        if (reader.CurrentEncoding.CodePage == 1252)
            Terminal.Warn($"{path}: is not Unicode, so was read as Windows-1252. If text looks wrong, save it as UTF-8.");
        return text.TrimStart('\uFEFF').TrimEnd('\u001A');
    }

    private static List<OptionRecord> Records(string text, char separator)
    {
        var records = new List<OptionRecord>();
        using var reader = CsvReader.Create(new StringReader(text), new CsvReaderOptions
        {
            Separator = separator,
            HasHeader = false,
            TrimWhitespace = true,
            TrackLineNumbers = true,

            // Under the wrong separator good quoting looks bad. Under the right one, an open quote swallows rows.
            OnMalformedRecord = record =>
            {
                var runsOn = record.Reason == CsvMalformedReason.UnterminatedQuote || record.RawRecord.Contains('\n');
                if (runsOn && records.Exists(IsHeader))
                    throw new BadRowException(record.LineNumber, null, "a quotation mark is never closed");
            },
        });
        try
        {
            while (reader.Read())
                records.Add(new(reader.LineNumber, Array.ConvertAll(reader.Current.ToArray(), cell => cell.Trim())));
        }
        catch (CsvFormatException error)
        {
            throw new BadRowException(error.LineNumber, null, "is too long; a quotation mark may be left open");
        }

        return records.FindAll(record => record.Cells.Any(cell => cell.Length > 0));
    }
}
