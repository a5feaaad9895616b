using System.Text.RegularExpressions;
using CorpActions.Formats.Checks;
using CorpActions.Formats.Tables.Spelling;

namespace CorpActions.Formats.Tables;

/// <summary>A sheet with its header found: its data rows, and a count of whatever is passed over.</summary>
internal sealed partial class Table
{
    private readonly Sheet sheet;
    private readonly int width;
    private readonly Dictionary<string, (long Count, Row First)> tally = [];

    public Table(Sheet sheet, IReadOnlyList<Row> title, Header header, ReadOptions options)
    {
        (this.sheet, Title, Header, Options, width) = (sheet, title, header, options, header.Row.Width);
        Conventions = new Conventions(this);
    }

    public string Name => sheet.Name;
    public IReadOnlyList<Row> Title { get; }
    public Header Header { get; }
    public ReadOptions Options { get; }
    public Conventions Conventions { get; }
    public bool IsCommaSeparated => sheet.Separator == ',' && Header.Row.IsNumber is null;

    /// <summary>Each pass starts the count afresh, so that it ends up as the last pass's.</summary>
    public IEnumerable<Row> Rows()
    {
        tally.Clear();
        foreach (var row in Title)
            Count("title lines above the header", row);
        var started = false;
        foreach (var row in sheet.Rows.Where(row => row.Line > Header.Row.Line))
        {
            // Under the header, a row with no digit gives units or more headings.
            if (IsNoData(row) || (!started && (row[0] == "Ticker" || !row.ToString().Any(char.IsDigit))))
            {
                Count("skipped notes, totals and repeated headings", row);
                continue;
            }

            started = true;
            yield return row;
        }
    }

    /// <summary>False when a cell too many or too few may have shifted the others.</summary>
    public bool IsAligned(Row row) => row.IsNumber is not null || (row.Cells.Length >= width
        && row.Cells.Length <= Header.RowLength
        && row.Width <= Math.Max(width, Header.Row.Cells.Length - 1));

    public void Count(string what, Row row) =>
        tally[what] = tally.TryGetValue(what, out var sum) ? (sum.Count + 1, sum.First) : (1, row);

    public IEnumerable<Remark> Remarks() => tally.Select(each => Remark(
        $"{each.Key}: {each.Value.Count}, from line {each.Value.First.Line}"));

    public Remark Remark(string text) => new($"{Name}: {text}");

    public BadInputException Bad(Row row, int column, string problem)
    {
        var value = row[column].Length == 0 ? "" : BadInputException.Quote(row[column]) + " ";
        var heading = BadInputException.Quote(Header.Row[column]);
        return new($"line {row.Line}, column {column + 1} {heading}: {value}{problem}") { Line = row.Line };
    }

    /// <summary>Rejects rows, keeping them under the title and header so that they can be read again.</summary>
    public Rejected Reject(BadInputException bad, IReadOnlyList<Row> rows, string? underlying) => new(
        bad.Message,
        $"{Name}:{bad.Line ?? rows[0].Line}",
        CsvSheet.Write([.. Title, Header.Row, .. rows.Select(Filled)], sheet.Separator),
        underlying);

    /// <summary>A worksheet's row ends at its last value, but in CSV a short row is a fault.</summary>
    private Row Filled(Row row) => row.IsNumber is null
        ? row
        : row with { Cells = [.. Enumerable.Range(0, Math.Max(width, row.Width)).Select(column => row[column])] };

    private bool IsNoData(Row row)
    {
        var first = Array.Find(row.Cells, cell => cell.Length > 0)!;
        if (row.Width == 1 && Note().IsMatch(first))
            return true;
        if (Total().IsMatch(first))
        {
            // TOTAL and SUM are tickers too, but a row of data has a date or a symbol.
            return !row.Cells.Any(cell => OsiSymbol.Parse(cell) is not null
                || (cell.Length > 5 && !DateText.Read(cell).IsUnreadable));
        }

        return first.StartsWith("# ", StringComparison.Ordinal)
            || row.Cells.All(cell => cell.AsSpan().Trim("-=_*`").IsEmpty)
            || row.Cells.AsSpan(0, row.Width).SequenceEqual(Header.Row.Cells.AsSpan(0, width));
    }

    [GeneratedRegex(@"^(?:#|//|\x1A|\*?\p{L}[\p{L}:.]*\s+\p{L}[^;\t|]*$)")]
    private static partial Regex Note();

    [GeneratedRegex("(?i)^(?:(?:grand |sub)?totals?|summe|sum|gesamt):?$")]
    private static partial Regex Total();
}
