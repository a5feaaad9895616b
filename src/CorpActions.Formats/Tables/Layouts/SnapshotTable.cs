using CorpActions.Contracts;
using CorpActions.Formats.Checks;
using CorpActions.Formats.Tables.Mapping;

namespace CorpActions.Formats.Tables.Layouts;

/// <summary>Open interest or positions: a row for each series or future, or for a call and a put side by side.</summary>
internal sealed class SnapshotTable
{
    private static readonly Field[] Common =
    [
        Field.Underlying, Field.Isin, Field.Cusip, Field.Venue, Field.AsOf, Field.Currency, Field.Revision, Field.Right,
        Field.Expiry, Field.Strike, Field.ContractSize, Field.SeriesId, Field.Root, Field.Version, Field.Style,
        Field.CashDeliverable, Field.DeliverableUnknown, Field.SettlementPrice, Field.Account, Field.Long, Field.Short,
        Field.Quantity, Field.Side, Field.Instrument, Field.UnderlyingPrice, Field.OfficialClose, Field.Multiplier,
        Field.OtherShares,
    ];

    private static readonly Field[] KeyFields =
        [Field.Underlying, Field.Isin, Field.Cusip, Field.Venue, Field.AsOf, Field.Revision];

    private readonly Table table;
    private readonly Columns[] sides;
    private readonly UsChain? us;
    private readonly ContractSizes sizes;
    private readonly bool hasAccounts;

    /// <summary>The table is a holder's own, with no figure for the market.</summary>
    private readonly bool hasOnlyPositions;

    private SnapshotTable(Table table)
    {
        this.table = table;
        sides = ChainSides.Of(table, Common);
        var first = sides[0];
        hasOnlyPositions = first[Field.OpenInterest] is null
            && (first[Field.Quantity] ?? first[Field.Long] ?? first[Field.Short]) is not null;
        hasAccounts = hasOnlyPositions || first[Field.Account] is not null;
        us = UsChain.Recognises(table.Header) ? new UsChain(table, sides) : null;
        sizes = new ContractSizes(table, sides, us is not null);
        if (hasOnlyPositions)
            table.Note("has positions and no column openInterest, so a series' open interest is only what these accounts hold");
        if (!hasAccounts)
            ChainQuotes.Find(table.Header, sides);
        foreach (var side in sides)
        {
            side.FindBySight(Field.Instrument, RowKinds.AreInstruments);
            side.FindBySight(Field.Style, AreStyles);
            // To vendors, and in a table with no other size, the multiplier is the contract's size.
            if (table.Header.RuleFor(Verb.Column, Field.Multiplier) is null
                && (!table.Header.IsOurChain || side[Field.Multiplier] == side[Field.ContractSize]))
            {
                side[Field.Multiplier] = null;
            }

            // In a table of the market, a quantity is what was traded.
            if (!hasAccounts || (side[Field.Long] ?? side[Field.Short]) is not null)
                side[Field.Quantity] = null;
            if (side[Field.Quantity] is null)
                side[Field.Side] = null;
            var hasOnlyFutures = (side[Field.Strike] is null || side[Field.Right] is null)
                && table.Rows().Where(table.IsAligned).Select(side.Of).Select(IsFuture)
                    .DefaultIfEmpty().All(isFuture => isFuture);
            side.Require(
            [
                Field.Venue, Field.AsOf, Field.Currency, hasOnlyPositions ? Field.Account : Field.OpenInterest,
                .. us is null ? Naming(hasOnlyFutures) : [],
                .. sizes.AreNeeded ? [Field.ContractSize] : Array.Empty<Field>(),
            ]);
        }

        if (!first.Gives(Field.Style))
            table.Assumptions.Add("style is not stated, unless by a right such as CE or PA");
        // A symbol gives its own expiry and strike.
        Field[] inSymbol = us is null ? [] : [Field.Expiry, Field.Strike];
        Field[] inessential = [Field.UnderlyingPrice, .. ChainQuotes.Fields, .. inSymbol];
        table.Conventions.Settle(sides.SelectMany(side => side.Typed(inessential)).Distinct());

        static Field[] Naming(bool onlyFutures) =>
            onlyFutures ? [Field.Underlying, Field.Expiry] : [Field.Underlying, Field.Right, Field.Expiry, Field.Strike];
    }

    public static Field[] Fields { get; } =
        [.. Common, .. ChainQuotes.Fields, Field.OpenInterest, Field.CallOpenInterest, Field.PutOpenInterest, Field.Symbol];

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
            Skip = cells => layout.IsFuture(cells) ? null : RowKinds.NotAShareOption(cells),
            KeyFields = layout.us is null ? KeyFields : null,
            Surveyed = layout.sizes.Survey,
        };
        return groups.Read(layout.Snapshot);
    }

    private static bool AreStyles(string heading, List<string> words) => words.TrueForAll(word =>
        word.ToUpperInvariant() is "AMERICAN" or "EUROPEAN" || (word is "A" or "E"
            && (heading.Contains("exer", StringComparison.Ordinal) || heading.Contains("styl", StringComparison.Ordinal))));

    /// <summary>Every row may repeat the share's official close, as in the NSE's file.</summary>
    private static Reading[] Close(OpenInterestReported snapshot, List<Cells> rows) =>
        rows[0].Columns[Field.OfficialClose] is not null
        && RowGroups.Shared(rows, Field.OfficialClose, cells => cells.Positive(Field.OfficialClose)) is { } price
            ?
            [
                new Accepted(new ClosingPriceReported
                {
                    Underlying = snapshot.Underlying,
                    Revision = snapshot.Revision,
                    Date = snapshot.AsOf,
                    Venue = snapshot.Venue,
                    Close = price,
                    Currency = snapshot.Currency,
                }),
            ]
            : [];

    /// <summary>Two rows with the same terms differ in a column that we do not read, and would be counted twice.</summary>
    private static void RequireDistinct<T>(List<(Cells Cells, T Contract)> rows, Func<T, T> termsOf)
        where T : notnull
    {
        var lines = new Dictionary<T, long>(rows.Count);
        foreach (var (cells, contract) in rows)
        {
            var terms = termsOf(contract);
            if (lines.TryAdd(terms, cells.Row.Line))
                continue;
            throw new BadInputException($"line {cells.Row.Line}: repeats the series of line {lines[terms]}; "
                + "name the column that tells them apart, with --column underlying=HEADING (or root, seriesId, asOf or "
                + "account), or choose rows with --only HEADING=VALUE")
            { Line = cells.Row.Line };
        }
    }

    private static bool HasNoCount(Cells cells) =>
        cells.Columns[Field.OpenInterest] is not null && cells.Cell(Field.OpenInterest) is null;

    private bool IsFuture(Cells cells) => us is null && sides.Length == 1 && RowKinds.IsShareFuture(cells);

    private string Underlying(Cells cells) =>
        ContractSizes.ShareOf(cells, us is null ? cells.Underlying() : us.Underlying(cells));

    private List<Reading> Snapshot(List<Cells> rows)
    {
        var first = rows[0];
        var (underlying, venue) = (Underlying(first), first.Venue(Field.Venue, table.Options.Venues)!);
        rows = us?.OneRowASeries(rows) ?? rows;
        if (!hasAccounts && rows.Count > Limits.SeriesPerSnapshot)
            throw TooLarge();
        var byKind = rows.ToLookup(IsFuture);
        var read = RowGroups.ReadAll(
            sides.Length == 1 ? byKind[false] : byKind[false].SelectMany(row => sides.Select(side => side.Of(row.Row))),
            cells => (cells, series: Series(cells, underlying)));
        var futures = RowGroups.ReadAll(byKind[true], cells => (cells, future: Future(cells, underlying)));
        var currency = RowGroups.Shared(rows, Field.Currency, cells => cells.Currency(Field.Currency))
            ?? throw first.Missing(Field.Currency);
        us?.CheckCurrency(first, currency);
        CheckCounts(read is [] ? futures.ConvertAll(each => (each.cells, each.future.ContractSize))
            : read.ConvertAll(each => (each.cells, each.series.ContractSize)), venue);
        if (read is not [])
            ChainUnits.CheckStrikes(read, currency);
        read.RemoveAll(each => OccSeriesSearch.IsUnlisted(each.cells, each.series));
        if (!hasAccounts && first.Columns.IsVendors)
        {
            if (read.Select(each => each.series.SeriesId).ToHashSet().Count < read.Count)
            {
                RequireDistinct(
                    read, it => it with { OpenInterest = 0, SettlementPrice = null, Bid = null, Ask = null, Volume = null });
            }

            RequireDistinct(futures, future => future with { OpenInterest = 0, SettlementPrice = null });
        }

        var series = hasAccounts ? Accounts.Gather(read) : read.ConvertAll(each => each.series);
        var snapshot = new OpenInterestReported
        {
            Underlying = underlying,
            Revision = first.Revision() ?? 1,
            Venue = venue,
            AsOf = first.RequiredDate(Field.AsOf),
            Currency = currency,
            Series = series.Count <= Limits.SeriesPerSnapshot ? FactParts.InOrder(series) : throw TooLarge(),
            Futures = FactParts.InOrder(hasAccounts ? Accounts.Gather(futures) : futures.ConvertAll(each => each.future)),
            UnderlyingPrice = series.Exists(each => each.Ask > 0)
                ? FactParts.Quoted(first, it => it.Positive(Field.UnderlyingPrice)) ?? us?.PriceInTitle()
                : null,
        };
        foreach (var root in series.Where(each => each.DeliverableUnknown).Select(each => each.Root ?? underlying).Distinct())
        {
            table.Note($"the file does not say what {root} delivers, so the terms of its series will be held; "
                + $"pass --deliverable {root}=SHARES or {root}=SHARES+CASH");
        }

        return [new Accepted(snapshot), .. Close(snapshot, rows)];

        static BadInputException TooLarge() => new($"the snapshot {Limits.TooManySeries}");
    }

    private void CheckCounts(List<(Cells Cells, decimal Lot)> rows, string venue)
    {
        // A chain with no count at all would pass for one with nothing open.
        if (us is not { IsYahoo: true } && rows.TrueForAll(each => HasNoCount(each.Cells)))
            throw rows[0].Cells.Missing(Field.OpenInterest);
        ChainUnits.CheckCounts(rows, hasOnlyPositions ? Field.Quantity : Field.OpenInterest, venue);
    }

    private OptionSeries Series(Cells cells, string underlying)
    {
        SetStyleFromRight(cells);
        us?.Complete(cells);
        Complete(cells, underlying);
        var series = FactParts.Series(cells, null);
        var (multiplier, others) = (cells.Positive(Field.Multiplier), OtherShares.Read(cells));
        return multiplier is null && others is null ? series : series with { Multiplier = multiplier, OtherShares = others };
    }

    private FutureContract Future(Cells cells, string underlying)
    {
        if (cells.Amount(Field.Strike) > 0)
            throw cells.Bad(Field.Strike, "is no part of a future; its price goes under settlementPrice");
        Complete(cells, underlying);
        var future = FactParts.Future(cells, null);
        if (cells.Cell(Field.OtherShares) is not null)
            throw cells.Bad(Field.OtherShares, "is no part of a future, which delivers only its contractSize");
        if (cells.Positive(Field.Multiplier) is { } multiplier && multiplier != future.ContractSize)
            throw cells.Bad(Field.Multiplier, "is not the contractSize, as a future's must be");
        return future;
    }

    /// <summary>Sets the size and the open interest where the row leaves them out.</summary>
    private void Complete(Cells cells, string underlying)
    {
        sizes.Complete(cells, underlying);
        if (hasOnlyPositions)
        {
            cells.Set(Field.OpenInterest, 0);
        }
        else if (cells.Columns.IsVendors && HasNoCount(cells))
        {
            cells.Set(Field.OpenInterest, 0);
            table.Count("series for which the file gives no open interest, taken as 0", cells.Row);
        }
    }

    /// <summary>In India, the second letter of CE, PE, CA and PA is the exercise style.</summary>
    private static void SetStyleFromRight(Cells cells)
    {
        if (cells.Cell(Field.Right) is not ['C' or 'P', ('E' or 'A') and var letter] || cells.Cell(Field.Style) is not null)
            return;
        var style = letter == 'E' ? "european" : "american";
        if (cells.Columns.FallbackOf(Field.Style)?.Text != style)
            cells.Set(Field.Style, style);
    }
}
