using CorpActions.Formats.Checks;
using CorpActions.Formats.Files;
using CorpActions.Formats.Tables.Layouts;

namespace CorpActions.Formats.Tables;

/// <summary>Finds the table in a CSV file, or the tables in a workbook, and hands each to its layout.</summary>
internal static class TableFile
{
    private const int TitleRows = 50;
    private const int SampleRows = 10;

    private enum Layout
    {
        Snapshots,
        Announcements,
        Closes,
        ValuationInputs,
        Securities,
    }

    public static IEnumerable<Reading> Read(TextFile file, ReadOptions options) => Guarded(
        file, file.Name, () => Workbook.Recognises(file.Start) ? ReadWorkbook(file, options) : ReadCsv(file, options));

    /// <summary>Reads only the file's tables of securities, and gives their faults.</summary>
    public static IEnumerable<Reading> AddSecurities(
        TextFile file, ReadOptions options, Dictionary<string, string> securities) => Guarded(file, file.Name, () =>
    {
        var found = Workbook.Recognises(file.Start)
            ? Workbook.Sheets(file).Where(each => !each.Hidden).Select(each => Find(each.Sheet, options))
            : [FindInCsv(file, options)];
        return found.Where(each => each?.Layout == Layout.Securities)
            .SelectMany(each => SecuritiesTable.Read(each!.Value.Table, securities));
    });

    private static IEnumerable<Reading> ReadCsv(TextFile file, ReadOptions options)
    {
        if (file.Start.AsSpan().Count('\0') > file.Start.Length / 16)
            throw new BadInputException("the file is not text or xlsx; save an xls or a protected workbook as xlsx");
        return FindInCsv(file, options) is var (table, layout) ? Rows(table, layout) : throw Unknown(file.Start);
    }

    private static IEnumerable<Reading> ReadWorkbook(TextFile file, ReadOptions options)
    {
        var sheets = Workbook.Sheets(file).FindAll(each => each.Sheet.Rows.Any())
            .ConvertAll(each => (each.Sheet, each.Hidden, Found: each.Hidden ? null : Find(each.Sheet, options)));
        if (sheets.TrueForAll(each => each.Found is null))
            throw Unknown(sheets.FirstOrDefault().Sheet?.Rows.First().ToString() ?? "");
        return sheets.SelectMany(each => each.Found is var (table, layout)
            ? Guarded(file, table.Name, () => Rows(table, layout))
            : [new Remark($"{each.Sheet.Name}: skipped, as it {(each.Hidden ? "is hidden" : "has no known header")}")]);
    }

    private static IEnumerable<Reading> Rows(Table table, Layout layout)
    {
        if (!table.Rows().Any())
            throw new BadInputException("the table has a header and no rows") { Line = table.Header.Row.Line };
        var readings = layout switch
        {
            Layout.Snapshots => SnapshotTable.Read(table),
            Layout.Announcements => AnnouncementTable.Read(table),
            Layout.Closes => CloseTable.Read(table),
            Layout.ValuationInputs => ValuationTable.Read(table),
            _ => SecuritiesTable.Read(table, table.Options.Securities?.ToDictionary() ?? []),
        };
        foreach (var reading in readings)
            yield return reading;
        foreach (var remark in table.Remarks())
            yield return remark;
    }

    private static IEnumerable<Reading> Guarded(TextFile file, string name, Func<IEnumerable<Reading>> read) =>
        Lazily.Catch<BadInputException>(
            read, bad => file.Reject(bad.Message) with { Location = bad.Line is { } line ? $"{name}:{line}" : name });

    private static (Table Table, Layout Layout)? FindInCsv(TextFile file, ReadOptions options) =>
        CsvSheet.Candidates(file).Select(sheet => Find(sheet, options)).FirstOrDefault(found => found is not null);

    private static (Table Table, Layout Layout)? Find(Sheet sheet, ReadOptions options)
    {
        var top = Top(sheet);
        for (var i = 0; i < Math.Min(top.Count, TitleRows); i++)
        {
            // Of two lines of headings, the upper one names groups of columns.
            var header = HeaderAt(i);
            var next = Enumerable.Range(i + 1, Math.Min(3, top.Count - i - 1)).Select(HeaderAt);
            if (LayoutOf(header) is not { } layout || next.Any(lower => IsLowerLine(lower, header)))
                continue;
            if (OccSeriesSearch.Recognises(header))
            {
                // Its rows have an empty cell that its header lacks.
                sheet = sheet with { Rows = sheet.Rows.Select(row => row.WithoutEmptyCells()) };
                header = new Header(top[i].WithoutEmptyCells(), []);
            }

            return (new Table(sheet, top[..i], header, options), layout);
        }

        return null;

        Header HeaderAt(int i) => new(top[i], top[(i + 1)..Math.Min(top.Count, i + 1 + SampleRows)]);

        static bool IsLowerLine(Header lower, Header upper) => LayoutOf(lower) is not null
            && lower.Row.WithoutEmptyCells().Width > upper.Row.WithoutEmptyCells().Width;
    }

    /// <summary>Under the wrong separator, good quoting looks bad. A real fault is met again later.</summary>
    private static List<Row> Top(Sheet sheet)
    {
        var top = new List<Row>();
        try
        {
            foreach (var row in sheet.Rows.Take(TitleRows + SampleRows))
                top.Add(row);
        }
        catch (BadInputException)
        {
            // The rows so far may still hold the header.
        }

        return top;
    }

    /// <summary>Goes by a few telling columns, so that the layout can say which others are missing.</summary>
    private static Layout? LayoutOf(Header header)
    {
        var dividends = header.Has(Field.ExDate)
            && header.HasAny(Field.Amount, Field.Special, Field.Bonus, Field.Ordinary, Field.Kind, Field.AnnouncedOn);
        if (OccSeriesSearch.Recognises(header)
            || (header.Has(Field.Strike) && header.HasAny(Field.Expiry, Field.Right, Field.OpenInterest))
            || (header.SymbolColumns.Length > 0 && header.HasAny(Field.OpenInterest, Field.Close, Field.Strike))
            || (header.Has(Field.OpenInterest) && header.HasAny(Field.Expiry, Field.Right)))
        {
            return Layout.Snapshots;
        }

        if ((dividends && header.HasAny(Field.Kind, Field.AnnouncedOn, Field.Special))
            || (header.Has(Field.AnnouncementId) && header.HasAny(Field.CancelledOn, Field.AnnouncedOn)))
        {
            return Layout.Announcements;
        }

        if (header.HasAny(Field.Close, Field.AdjustedClose) && header.Has(Field.Date))
            return Layout.Closes;
        if (header.HasAny(Field.Rate, Field.Volatility, Field.CashPerShare, Field.FairPrice)
            && header.HasAny(Field.Underlying, Field.AsOf) && !header.Has("open"))
        {
            return Layout.ValuationInputs;
        }

        if (dividends)
            return Layout.Announcements;
        return header.Has(Field.Underlying) && header.HasAny(Field.Isin, Field.Cusip) ? Layout.Securities : null;
    }

    private static BadInputException Unknown(string start) => new(
        "the file is not JSON, MT564 or ISO 20022, and has no header that marks a table of announcements (exDate, "
        + "kind, amount), open interest (expiry, strike, openInterest), closes (date, close), valuation inputs (asOf, "
        + "volatility) or securities (isin, underlying); it begins "
        + BadInputException.Quote(start.Split('\r', '\n')[0]));
}
