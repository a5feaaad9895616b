using CorpActions.Formats.Checks;
using CorpActions.Formats.Files;
using CsvHelper;

namespace CorpActions.Formats.Tables;

internal static class CsvSheet
{
    /// <summary>The file under each separator. The right one is that which gives a header that we know.</summary>
    public static IEnumerable<Sheet> Candidates(TextFile file) => ",;\t|"
        .Where(file.Start.Contains)
        .OrderByDescending(separator => file.Start.AsSpan().Count(separator))
        .Select(separator => new Sheet(file.Name, Rows(file, separator), separator));

    public static byte[] Write(IEnumerable<Row> rows, char separator)
    {
        using var bytes = new MemoryStream();
        var options = new CsvWriterOptions { Separator = separator, ValidateFieldCount = false };
        using (var csv = CsvWriter.Create(bytes, options, leaveOpen: true))
        {
            foreach (var row in rows)
                csv.WriteRecord(row.Cells);
        }

        return bytes.ToArray();
    }

    private static IEnumerable<Row> Rows(TextFile file, char separator)
    {
        using var reader = CsvReader.Create(file.OpenText(), new CsvReaderOptions
        {
            Separator = separator,
            HasHeader = false,
            TrimWhitespace = true,
            TrackLineNumbers = true,
            PoolStrings = true,
            MaxRecordSize = Limits.RowBytes,
            OnMalformedRecord = record =>
            {
                // A stray quote within a line is only text. One that runs on has swallowed the rows below it.
                if (record.Reason == CsvMalformedReason.UnterminatedQuote || record.RawRecord.ContainsAny('\r', '\n'))
                    throw Fault(record.LineNumber, "a quotation mark is never closed");
            },
        });
        while (Advance(reader))
        {
            var row = new Row(reader.LineNumber, Array.ConvertAll(reader.Current.ToArray(), cell => cell.Trim()));
            if (row.Width > 0)
                yield return row;
        }
    }

    private static bool Advance(CsvReader reader)
    {
        try
        {
            return reader.Read() && (reader.FieldCount <= Limits.TableColumns
                ? true
                : throw Fault(reader.LineNumber, $"is over the limit of {Limits.TableColumns} columns"));
        }
        catch (CsvFormatException error)
        {
            var limit = $"{Limits.RowBytes >> 20} MiB";
            throw Fault(error.LineNumber, $"is over the limit of {limit} a row; a quotation mark may be left open");
        }
    }

    private static BadInputException Fault(long line, string problem) => new($"line {line}: {problem}") { Line = line };
}
