using CorpActions.Contracts;
using CorpActions.Formats.Checks;

namespace CorpActions.Formats.Tables.Layouts;

/// <summary>Gathers a series' rows, one for each account, into its positions.</summary>
internal static class Accounts
{
    private enum Side
    {
        Long,
        Short,
    }

    public static List<OptionSeries> Gather(List<(Cells Cells, OptionSeries Series)> rows) =>
    [
        .. rows.GroupBy(it => it.Series with { OpenInterest = 0 }, it => (it.Cells, it.Series.OpenInterest)).Select(group =>
        {
            var (openInterest, positions) = Held(group, group.Key.ContractSize);
            return group.Key with { OpenInterest = openInterest, Positions = positions };
        }),
    ];

    public static List<FutureContract> Gather(List<(Cells Cells, FutureContract Future)> rows) =>
    [
        .. rows.GroupBy(it => it.Future with { OpenInterest = 0 }, it => (it.Cells, it.Future.OpenInterest)).Select(group =>
        {
            var (openInterest, positions) = Held(group, group.Key.ContractSize);
            return group.Key with { OpenInterest = openInterest, Positions = positions };
        }),
    ];

    private static (long OpenInterest, Position[]? Positions) Held(IEnumerable<(Cells Cells, long Open)> rows, decimal lot)
    {
        List<Cells> held = [.. rows.Select(row => row.Cells).Where(HasPosition)];
        var positions = held is [{ } first, ..] && first.Columns[Field.Quantity] is not null
            ? [.. held.GroupBy(cells => cells.RequiredText(Field.Account)).Select(own => Signed([.. own], lot))]
            : RowGroups.ReadAll(held, FactParts.Position);
        var stated = rows.ToDictionary(row => row.Cells, row => (long?)row.Open);
        // Without the market's figure, this much is known to be open.
        var openInterest = rows.First().Cells.Columns[Field.OpenInterest] is null
            ? Math.Max(positions.Sum(each => each.Long), positions.Sum(each => each.Short))
            : RowGroups.Shared([.. stated.Keys], Field.OpenInterest, cells => stated[cells]) ?? 0;
        return (openInterest, FactParts.InOrder(positions));
    }

    private static bool HasPosition(Cells cells) =>
        (cells.Cell(Field.Account) ?? cells.Cell(Field.Long) ?? cells.Cell(Field.Short)
            ?? cells.Cell(Field.Quantity)) is not null;

    /// <summary>An account's rows are tax lots, which add up, unless one of them may be the total of the others.</summary>
    private static Position Signed(List<Cells> rows, decimal lot)
    {
        var held = RowGroups.ReadAll(rows, cells => cells.InContracts(Quantity(cells), Field.Quantity, lot));
        if (held.Count > 1 && held.Sum() is not 0 and var sum && held.Exists(one => one * 2 == sum))
        {
            throw rows[^1].Bad(Field.Quantity, $"may repeat the position of line {rows[0].Row.Line}; "
                + "leave out totals with --skip HEADING=VALUE, or write one row for the account");
        }

        return new()
        {
            Account = rows[0].RequiredText(Field.Account),
            Long = held.Where(count => count > 0).Sum(),
            Short = -held.Where(count => count < 0).Sum(),
        };
    }

    /// <summary>Some brokers sign the quantity, some name the side, and some do both.</summary>
    private static long Quantity(Cells cells)
    {
        var quantity = cells.Signed(Field.Quantity) ?? throw cells.Missing(Field.Quantity);
        return quantity == 0 ? 0 : cells.Word<Side>(Field.Side) switch
        {
            Side.Short => -Math.Abs(quantity),
            Side.Long when quantity < 0 => throw cells.Bad(Field.Quantity, "is negative, but the side is long"),
            null when quantity > 0 && cells.Columns[Field.Side] is not null => throw cells.Missing(Field.Side),
            _ => quantity,
        };
    }
}
