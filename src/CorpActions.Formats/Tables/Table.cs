using System.Text.RegularExpressions;
using CorpActions.Formats.Checks;
using CorpActions.Formats.Tables.Mapping;
using CorpActions.Formats.Tables.Spelling;

namespace CorpActions.Formats.Tables;

/// <summary>A sheet with its header found: its data rows, and a count of whatever is passed over.</summary>
internal sealed partial class Table
{
    private readonly Sheet sheet;
    private readonly RowShape shape;
    private readonly RowChoice choice;
    private readonly OrderedDictionary<string, (long Count, Row First)> tally = [];
    private readonly List<string> notes = [];

    public Table(Sheet sheet, IReadOnlyList<Row> title, Header header)
    {
        (this.sheet, Title, Header) = (sheet, title, header);
        shape = new RowShape(header, sheet.Separator);
        choice = new RowChoice(header);
        Conventions = new Conventions(this);
    }

    public string Name => sheet.Name;
    public IReadOnlyList<Row> Title { get; }
    public Header Header { get; }
    public ReadOptions Options => Header.Options;
    public int Width => shape.Width;

    /// <summary>The ways in which the table is read, such as once for its calls and once for its puts.</summary>
    public List<Columns> Views { get; } = [];

    /// <summary>What a reader takes for granted, which only an explanation shows.</summary>
    public List<string> Assumptions { get; } = [];

    public Conventions Conventions { get; }
    public bool IsCommaSeparated => sheet.Separator == ',' && Header.Row.IsNumber is null;

    /// <summary>True when rules have skipped a row in this pass.</summary>
    public bool HasChosenRows => tally.Keys.Any(what => what.StartsWith(RowChoice.Skipped, StringComparison.Ordinal));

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
            if (IsNoData(row) || (!started && (row[0] == "Ticker" || !row.Cells.Any(cell => cell.Any(char.IsDigit)))))
            {
                Count("skipped notes, totals and repeated headings", row);
                continue;
            }

            started = true;
            if (IsAligned(row) && choice.Skips(row) is { } what)
                Count(what, row);
            else
                yield return row;
        }
    }

    /// <summary>False when a cell too many or too few may have shifted the others.</summary>
    public bool IsAligned(Row row) => shape.Fits(row);

    public void Count(string what, Row row) =>
        tally[what] = tally.TryGetValue(what, out var sum) ? (sum.Count + 1, sum.First) : (1, row);

    /// <summary>Tells the user, once, of something that holds for the table.</summary>
    public void Note(string text)
    {
        if (!notes.Contains(text))
            notes.Add(text);
    }

    public IEnumerable<Remark> Remarks() => notes.Select(note => new Tally(Name, note))
        .Concat(tally.Select(each => new Tally(Name, each.Key, each.Value.Count, each.Value.First.Line)))
        .Select(each => each.ToRemark());

    /// <summary>An option that names a column and a value, as a user would type it.</summary>
    public string Advice(Verb verb, int column, Row row) => Rule.Advice(verb, $"{Header.Headings.Label(column)}={row[column]}");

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
        : new(row.Line, [.. Enumerable.Range(0, Math.Max(Width, row.Width)).Select(column => row[column])], row.IsNumber);

    private bool IsNoData(Row row)
    {
        var first = Array.Find(row.Cells, cell => cell.Length > 0)!;
        if (char.IsAsciiDigit(first[0]) && first != Header.Row[0])
            return false;
        if (row.Width == 1 && Footnote().IsMatch(first))
            return true;
        if (Total().IsMatch(first))
            return IsTotal(row);
        return first.StartsWith("# ", StringComparison.Ordinal)
            || row.Cells.All(cell => cell.AsSpan().Trim("-=_*`").IsEmpty)
            || row.Cells.AsSpan(0, row.Width).SequenceEqual(Header.Row.Cells.AsSpan(0, Header.Row.Width));
    }

    /// <summary>TOTAL and SUM are tickers too, but a row of data has its dates or a symbol.</summary>
    private bool IsTotal(Row row)
    {
        var dates = Words<Field>.Values.Where(field => Columns.TypeOf(field) == ColumnType.Date)
            .SelectMany(Header.ColumnsOf).Select(column => row[column])
            .Where(cell => !Synonyms.IsBlank(cell, false)).ToList();
        return !row.Cells.Any(cell => OsiSymbol.Parse(cell) is not null)
            && (dates is [] || dates.Exists(cell => DateText.Read(TimeText.Spelled(cell)).IsUnreadable));
    }

    [GeneratedRegex(@"^(?:#|//|\x1A|\*?\p{L}[\p{L}:.]*\s+\p{L}[^;\t|]*$)")]
    private static partial Regex Footnote();

    [GeneratedRegex("(?i)^(?:(?:grand |sub)?totals?|summe|sum|gesamt):?$")]
    private static partial Regex Total();
}
