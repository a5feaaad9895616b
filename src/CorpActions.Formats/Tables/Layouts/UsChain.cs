using System.Text.RegularExpressions;
using CorpActions.Contracts;
using CorpActions.Formats.Checks;
using CorpActions.Formats.Tables.Spelling;

namespace CorpActions.Formats.Tables.Layouts;

/// <summary>What US tables leave unsaid: Cboe's quote table, the OCC's series search, and any with OSI symbols.</summary>
internal sealed partial class UsChain
{
    private const decimal StandardSize = 100;

    private readonly Table table;
    private readonly bool isSeriesSearch;
    private readonly bool isYahoo;
    private readonly bool statesCash;

    /// <summary>The share of a table that is about one. It may list a class under a merged company's root.</summary>
    private readonly string? share;

    public UsChain(Table table, Columns[] sides)
    {
        this.table = table;
        isSeriesSearch = OccSeriesSearch.Recognises(table.Header);
        isYahoo = table.Header.Has("contractsymbol") && table.Header.Has("lasttradedate");
        statesCash = table.Header.HasAny(Field.CashDeliverable, Field.DeliverableUnknown);
        var options = table.Options;
        var stamp = options.AsOf is null && sides[0][Field.AsOf] is null ? DateInTitle() : null;
        if (stamp is not null)
            Remarks.Add(table.Remark($"taken as of its download on {stamp:O}; pass --as-of for another trading day"));
        foreach (var side in sides)
        {
            // In a table of quotes, these are where the last trade was made and how large it was.
            if (!table.Header.Has("venue"))
                side[Field.Venue] = null;
            if (table.Header.ColumnsOf("size").Any(column => column == side[Field.ContractSize]))
                side[Field.ContractSize] = null;
            side.Default(Field.AsOf, options.AsOf ?? stamp);
            side.Default(Field.Venue, options.Venue ?? "OCC");
            var isOcc = side.DefaultOf(Field.Venue)?.ToUpperInvariant() == "OCC";
            if (isOcc && side.DefaultOf(Field.Currency) is null)
                side.Default(Field.Currency, "USD");
        }

        if (sides.Length == 2)
            share = TickerInTitle() ?? CommonestShare(sides[0]);
    }

    public List<Remark> Remarks { get; } = [];

    public static bool Recognises(Header header) =>
        OccSeriesSearch.Recognises(header) || (header.SymbolColumns.Length > 0 && !header.Has(Field.CallOpenInterest));

    public static IEnumerable<string> UnknownDeliverables(OpenInterestReported snapshot) => snapshot.Series
        .Where(series => series.DeliverableUnknown).CountBy(series => series.Root ?? snapshot.Underlying)
        .Select(root => $"the file does not say what {root.Key} delivers, so the terms of its {root.Value} series "
            + $"will be held; pass --deliverable {root.Key}=SHARES or {root.Key}=SHARES+CASH");

    public string Underlying(Cells cells)
    {
        if (cells.Cell(Field.Underlying) is null)
            cells.Set(Field.Underlying, share ?? OsiSymbol.ShareOf(Root(cells)));
        return cells.Underlying();
    }

    /// <summary>Until 2019 Cboe's table could repeat a series, with its open interest, for each exchange.</summary>
    public List<Cells> OneRowASeries(List<Cells> rows)
    {
        if (isSeriesSearch || rows[0].Cell(Field.Symbol) is not [.., ')'])
            return rows;
        var kept = new Dictionary<OsiSymbol, Cells>();
        foreach (var cells in rows.Where(cells => !kept.TryAdd(Symbol(cells), cells)))
            table.Count("skipped other exchanges' quotes of a series", cells.Row);
        return [.. kept.Values];
    }

    /// <summary>Sets the series' terms on the row.</summary>
    public void Complete(Cells cells)
    {
        var root = Root(cells);
        cells.Set(Field.Root, root);
        if (isSeriesSearch)
            OccSeriesSearch.Complete(cells);
        else
            SetTerms(cells, Symbol(cells));
        SetDeliverable(cells, root);
        if (isYahoo && cells.Cell(Field.OpenInterest) is null)
        {
            cells.Set(Field.OpenInterest, 0);
            table.Count("series for which Yahoo gives no open interest, taken as 0", cells.Row);
        }
    }

    private static OsiSymbol Symbol(Cells cells) =>
        OsiSymbol.Parse(cells.Cell(Field.Symbol) ?? throw cells.Missing(Field.Symbol))
            ?? throw cells.Bad(Field.Symbol, "is not an OSI symbol, such as AAPL190830C00130000");

    /// <summary>The symbol rules, but a row that contradicts it is damaged somewhere.</summary>
    private static void SetTerms(Cells cells, OsiSymbol symbol)
    {
        if (cells.Word<OptionRight>(Field.Right) is { } right && right != symbol.Right)
            throw Contradiction(Field.Right);
        if (cells.Cell(Field.Strike) is { } text && NumberText.Read(text, out _) is var strike
            && strike.First != symbol.Strike && strike.Second != symbol.Strike)
        {
            throw Contradiction(Field.Strike);
        }

        if (cells.Cell(Field.Expiry) is { } day && DateText.Read(day) is var expiry
            && !IsExpiry(expiry.First) && !IsExpiry(expiry.Second))
        {
            throw Contradiction(Field.Expiry);
        }

        cells.Set(Field.Right, symbol.Right);
        cells.Set(Field.Strike, symbol.Strike);
        cells.Set(Field.Expiry, symbol.Expiry);

        // Until 2015 symbols named the Saturday after the last trading day.
        bool IsExpiry(DateOnly? date) => date == symbol.Expiry
            || (symbol.Expiry.DayOfWeek == DayOfWeek.Saturday && date == symbol.Expiry.AddDays(-1));

        BadInputException Contradiction(Field field) =>
            cells.Bad(field, $"does not match the symbol {BadInputException.Quote(cells.Cell(Field.Symbol)!)}");
    }

    private void SetDeliverable(Cells cells, string root)
    {
        if (table.Options.Deliverables?.GetValueOrDefault(root) is { } deliverable)
        {
            cells.Set(Field.ContractSize, deliverable.Shares);
            cells.Set(Field.CashDeliverable, deliverable.Cash);
            cells.Set(Field.DeliverableUnknown, false);
            return;
        }

        var stated = cells.Cell(Field.ContractSize)?.ToUpperInvariant() is not (null or "REGULAR");
        if (!stated)
            cells.Set(Field.ContractSize, StandardSize);
        // Vendors give an adjusted class's multiplier, which stays 100 whatever the class delivers.
        var known = stated && (statesCash || cells.Positive(Field.ContractSize) != StandardSize);
        if (char.IsAsciiDigit(root[^1]) && !known)
            cells.Set(Field.DeliverableUnknown, true);
    }

    private string Root(Cells cells) => isSeriesSearch ? cells.RequiredText(Field.Root) : Symbol(cells).Root;

    private string? TickerInTitle() => table.Title.Select(row => Ticker().Match(row.ToString()))
        .FirstOrDefault(match => match.Success)?.Groups["ticker"].Value;

    private DateOnly? DateInTitle() => table.Title.Select(row => Stamp().Match(row.ToString()))
        .Select(match => DateText.Read(match.Groups["date"].Value).Under(null)).FirstOrDefault(date => date is not null);

    private string? CommonestShare(Columns side) => table.Rows()
        .Select(row => side[Field.Symbol] is { } at ? OsiSymbol.Parse(row[at])?.Root : row[side[Field.Root]!.Value])
        .OfType<string>().CountBy(OsiSymbol.ShareOf).OrderByDescending(count => count.Value).FirstOrDefault().Key;

    [GeneratedRegex(@"^(?:Series Search Results for (?<ticker>[A-Z.]{1,8})$|(?<ticker>[A-Z.]{1,6}) \()")]
    private static partial Regex Ticker();

    [GeneratedRegex(@"^(?:Date: )?(?<date>\w{3,9} [0-9]{1,2},? [0-9]{4}) (?:@|at) ")]
    private static partial Regex Stamp();
}
