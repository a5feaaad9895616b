using CorpActions.Formats.Checks;
using CorpActions.Formats.Tables.Layouts;
using CorpActions.Formats.Tables.Mapping;

namespace CorpActions.Formats.Tables;

internal sealed record FoundTable(Table Table, TableKind Kind);

/// <summary>Finds a sheet's header, under whatever title lines it has.</summary>
internal static class TableFinder
{
    private const int TitleRows = 50;
    private const int SampleRows = 10;

    /// <summary>A broker lists an account's shares before its options.</summary>
    private const int SampleOfPositions = 2_000;

    /// <summary>A column that the user names for one table of a run must not hide another's usual heading.</summary>
    public static FoundTable? Find(IEnumerable<Sheet> readings, ReadOptions options)
    {
        var usual = options.Rules.RemoveAll(rule => rule.Verb == Verb.Column);
        return First(options) ?? (usual.Count < options.Rules.Count ? First(options with { Rules = usual }) : null);

        FoundTable? First(ReadOptions given) =>
            readings.Select(sheet => Find(sheet, given)).FirstOrDefault(found => found is not null);
    }

    /// <summary>For a table that we do not know: the first row that is about as wide as any.</summary>
    public static Header? LikeliestHeader(IEnumerable<Sheet> readings, ReadOptions options)
    {
        var top = readings.Select(sheet => Top(sheet, TitleRows)).Where(rows => rows.Count > 0)
            .MaxBy(rows => rows.Count(row => row.Width > 1));
        if (top is null)
            return null;
        var widest = top.Max(row => row.FilledCells);
        var at = top.FindIndex(row => row.FilledCells * 4 >= widest * 3);
        return new Header(new Headings(top[at], top[(at + 1)..]), null, options);
    }

    private static FoundTable? Find(Sheet sheet, ReadOptions options)
    {
        var top = Top(sheet, TitleRows + SampleRows);
        for (var i = 0; i < Math.Min(top.Count, TitleRows); i++)
        {
            var header = HeaderAt(i, top, SampleRows);
            if (header.Has(Field.Quantity) && header.SymbolColumns.Length == 0 && !header.Has(Field.OpenInterest))
                header = HeaderAt(i, Top(sheet, SampleOfPositions), SampleOfPositions);
            // Of two lines of headings, the upper one names groups of columns.
            var next = Enumerable.Range(i + 1, Math.Min(3, top.Count - i - 1))
                .Where(lower => top[lower].FilledCells > top[i].FilledCells);
            if (TableKind.Of(header) is not { } kind || next.Any(IsHeader))
                continue;
            if (OccSeriesSearch.Recognises(header))
            {
                // Its rows have an empty cell that its header lacks.
                sheet = sheet with { Rows = sheet.Rows.Select(row => row.WithoutEmptyCells()) };
                header = new Header(new Headings(top[i].WithoutEmptyCells(), []), null, options);
            }

            return new(new Table(sheet, top[..i], header), kind);
        }

        return null;

        bool IsHeader(int i) => TableKind.Of(HeaderAt(i, top, SampleRows)) is not null;

        Header HeaderAt(int i, List<Row> rows, int sample) =>
            new(new Headings(rows[i], [.. rows.Skip(i + 1).Take(sample)]), rows.ElementAtOrDefault(i - 1), options);
    }

    /// <summary>Under the wrong separator, good quoting looks bad. A real fault is met again later.</summary>
    private static List<Row> Top(Sheet sheet, int count)
    {
        var top = new List<Row>();
        try
        {
            foreach (var row in sheet.Rows.Take(count))
                top.Add(row);
        }
        catch (BadInputException)
        {
            // The rows so far may still hold the header.
        }

        return top;
    }
}
