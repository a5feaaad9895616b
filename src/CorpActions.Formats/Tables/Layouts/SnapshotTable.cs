using CorpActions.Contracts;
using CorpActions.Formats.Checks;

namespace CorpActions.Formats.Tables.Layouts;

/// <summary>Open interest: a row for each series, or for a call and a put side by side.</summary>
internal sealed class SnapshotTable
{
    private static readonly Field[] Common =
    [
        Field.Underlying, Field.Isin, Field.Cusip, Field.Venue, Field.AsOf, Field.Currency, Field.Revision, Field.Right,
        Field.Expiry, Field.Strike, Field.ContractSize, Field.SeriesId, Field.Root, Field.Version, Field.Style,
        Field.CashDeliverable, Field.DeliverableUnknown, Field.SettlementPrice, Field.Account, Field.Long, Field.Short,
        Field.Instrument, Field.UnderlyingPrice,
    ];

    private static readonly Field[] Required = [Field.Venue, Field.AsOf, Field.Currency, Field.OpenInterest];

    private static readonly Field[] InSymbols =
        [Field.Underlying, Field.Right, Field.Expiry, Field.Strike, Field.ContractSize];

    private readonly Table table;
    private readonly Columns[] sides;
    private readonly UsChain? us;
    private readonly bool isNse;

    private SnapshotTable(Table table)
    {
        this.table = table;
        sides = Sides(table);
        isNse = NseBhavcopy.Recognises(table.Header);
        us = UsChain.Recognises(table.Header) ? new UsChain(table, sides) : null;
        foreach (var side in sides)
        {
            if (isNse)
                NseBhavcopy.Imply(side);
            if (us is null && side[Field.ContractSize] is null)
                side.Default(Field.ContractSize, table.Options.ContractSize);
            side.Require("open interest", [.. Required, .. us is null ? InSymbols : []]);
        }

        // A symbol gives its own expiry and strike.
        table.Conventions.Settle(
            sides.SelectMany(side => side.Typed(us is null ? [] : [Field.Expiry, Field.Strike])).Distinct());
    }

    public static IEnumerable<Reading> Read(Table table)
    {
        var layout = new SnapshotTable(table);
        var groups = new RowGroups(
            layout.sides[0],
            layout.Underlying,
            cells => cells.Venue(Field.Venue, table.Options.Venues) ?? throw cells.Missing(Field.Venue),
            cells => cells.RequiredDate(Field.AsOf),
            cells => cells.Revision() ?? 1)
        {
            Skip = NotAShareOption,
        };
        return groups.Read(layout.Snapshot).Concat(layout.us?.Remarks ?? []);
    }

    private static Columns[] Sides(Table table)
    {
        var header = table.Header;
        if (OccSeriesSearch.Recognises(header))
            return CallAndPut(OccSeriesSearch.Fields, header.ColumnsOf("call"), header.ColumnsOf("put"));
        if (header.Has(Field.CallOpenInterest) && header.Has(Field.PutOpenInterest))
            return CallAndPut(Common, header.ColumnsOf(Field.CallOpenInterest), header.ColumnsOf(Field.PutOpenInterest));

        // Cboe repeats its headings, once after the calls' symbols and once after the puts'.
        if (header.ColumnsOf(Field.OpenInterest) is [_, _] counts && header.SymbolColumns is [_, _] symbols)
        {
            return [.. counts.Zip(symbols, (count, symbol) =>
                new Columns(table, Common) { [Field.OpenInterest] = count, [Field.Symbol] = symbol })];
        }

        var only = header.SymbolColumns is [var first, ..] ? first : (int?)null;
        return [new(table, [.. Common, Field.OpenInterest]) { [Field.Symbol] = only }];

        Columns[] CallAndPut(Field[] fields, IEnumerable<int> calls, IEnumerable<int> puts) =>
            [Side(fields, OptionRight.Call, calls.First()), Side(fields, OptionRight.Put, puts.First())];

        Columns Side(Field[] fields, OptionRight right, int openInterest)
        {
            var side = new Columns(table, fields) { [Field.OpenInterest] = openInterest, [Field.Right] = null };
            side.Default(Field.Right, right);
            return side;
        }
    }

    private static string? NotAShareOption(Cells cells) =>
        (cells.Cell(Field.Instrument)?.ToUpperInvariant(), cells.Cell(Field.Right)?.ToUpperInvariant()) switch
        {
            ("STF" or "IDF" or ['F', 'U', 'T', ..], _) or (_, "F" or ['F', 'U', 'T', ..]) => "skipped futures",
            ("IDO" or "OPTIDX", _) => "skipped index options",
            ("STK", _) => "skipped shares",
            _ => null,
        };

    /// <summary>Where there are accounts, a series has a row for each, and they all state its open interest.</summary>
    private static List<OptionSeries> WithPositions(List<(Cells Cells, OptionSeries Series)> rows) =>
    [
        .. rows.GroupBy(row => row.Series with { OpenInterest = 0 }, row => row.Cells).Select(group => group.Key with
        {
            OpenInterest = RowGroups.Shared([.. group], Field.OpenInterest, row => row.Count(Field.OpenInterest)) ?? 0,
            Positions = FactParts.InOrder(RowGroups.ReadAll(group.Where(HasPosition), FactParts.Position)),
        }),
    ];

    private static bool HasPosition(Cells cells) =>
        (cells.Cell(Field.Account) ?? cells.Cell(Field.Long) ?? cells.Cell(Field.Short)) is not null;

    private string Underlying(Cells cells) => us is null ? cells.Underlying() : us.Underlying(cells);

    private List<Reading> Snapshot(List<Cells> rows)
    {
        var first = rows[0];
        rows = us?.OneRowASeries(rows) ?? rows;
        var hasAccounts = sides[0][Field.Account] is not null;
        if (!hasAccounts && rows.Count > Limits.SeriesPerSnapshot)
            throw TooLarge();
        var read = RowGroups.ReadAll(
            rows.SelectMany(row => sides.Select(side => side.Of(row.Row))), cells => (cells, series: Series(cells)));
        read.RemoveAll(each => OccSeriesSearch.IsUnlisted(each.cells, each.series));
        var series = hasAccounts ? WithPositions(read) : read.ConvertAll(each => each.series);
        var snapshot = new OpenInterestReported
        {
            Underlying = Underlying(first),
            Revision = first.Revision() ?? 1,
            Venue = first.Venue(Field.Venue, table.Options.Venues)!,
            AsOf = first.RequiredDate(Field.AsOf),
            Currency = RowGroups.Shared(rows, Field.Currency, cells => cells.Currency(Field.Currency))
                ?? throw first.Missing(Field.Currency),
            Series = series.Count <= Limits.SeriesPerSnapshot ? FactParts.InOrder(series) : throw TooLarge(),
        };
        return
        [
            new Accepted(snapshot),
            .. isNse ? NseBhavcopy.Close(snapshot, rows) : [],
            .. UsChain.UnknownDeliverables(snapshot).Select(table.Remark),
        ];

        static BadInputException TooLarge() => new($"the snapshot {Limits.TooManySeries}");
    }

    private OptionSeries Series(Cells cells)
    {
        us?.Complete(cells);
        var series = FactParts.Series(cells, null);
        return isNse ? NseBhavcopy.InContracts(series, cells) : series;
    }
}
