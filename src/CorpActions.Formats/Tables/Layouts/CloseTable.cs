using System.Globalization;
using CorpActions.Formats.Checks;

namespace CorpActions.Formats.Tables.Layouts;

/// <summary>Closes, one a row, in our columns or as a vendor exports them.</summary>
internal static class CloseTable
{
    private static readonly Field[] Own =
    [
        Field.Underlying, Field.Isin, Field.Cusip, Field.Date, Field.Venue, Field.Close, Field.Currency, Field.Vwap,
        Field.Volume, Field.Official, Field.Revision,
    ];

    public static IEnumerable<Reading> Read(Table table)
    {
        var header = table.Header;
        if (!header.Has(Field.Close))
            throw new BadInputException("the table has only an adjusted close, which is not the price that traded");
        var columns = new Columns(table, Own);
        // A vendor's "exchange" is where the share is listed, not where its options clear.
        if (!header.Has("venue"))
            columns[Field.Venue] = null;
        var isOurs = header.Has("underlying") && header.HasOnlyOwnNames(Own);
        columns.Default(Field.Official, isOurs || table.Options.Official);
        columns.Require("closes", Field.Underlying);
        table.Conventions.Settle(columns.Typed(isOurs ? [] : [Field.Volume]));

        foreach (var cells in table.Rows().Select(columns.Of))
        {
            if (Close(cells, isOurs) is { } reading)
                yield return reading;
        }

        if (!isOurs && !table.Options.Official && !header.Has(Field.Official))
            yield return table.Remark("a vendor's closes may be back-adjusted; pass --official if these are not");
        if (header.HasAny(Field.ExDate, Field.Rate, Field.CashPerShare, Field.FairPrice) || header.Has("volatility"))
            yield return table.Remark("only the closes are read; dividends and valuation inputs need their own tables");
    }

    private static Reading? Close(Cells cells, bool isOurs)
    {
        string? underlying = null;
        try
        {
            underlying = cells.Underlying();
            if (!isOurs && cells.Cell(Field.Close) is null && cells.Date(Field.Date) is not null)
            {
                cells.Table.Count("skipped days with no close", cells.Row);
                return null;
            }

            if (!isOurs)
                DropUnreadableVolume(cells);
            var fact = FactParts.Close(cells, underlying, cells.Table.Options);
            var close = WithoutFloatNoise(fact.Close);
            if (close != fact.Close)
                cells.Table.Count("closes with floating-point noise rounded away", cells.Row);
            return new Accepted(fact with { Close = close });
        }
        catch (BadInputException bad)
        {
            return cells.Table.Reject(bad, [cells.Row], underlying);
        }
    }

    /// <summary>Vendors write 1.2M, or a fraction after a split. The close is worth having without it.</summary>
    private static void DropUnreadableVolume(Cells cells)
    {
        try
        {
            cells.Count(Field.Volume);
        }
        catch (BadInputException)
        {
            cells.Set(Field.Volume, null);
            cells.Table.Count("volumes left out, as they are not whole numbers", cells.Row);
        }
    }

    /// <summary>29.969999 is how a 32-bit float prints 29.97. A price that no float prints so is left alone.</summary>
    private static decimal WithoutFloatNoise(decimal price)
    {
        if (price.Scale < 5)
            return price;
        var invariant = CultureInfo.InvariantCulture;
        var single = (float)price;
        var lastDigit = Math.Max(Math.Pow(10, -price.Scale), single * 1e-15);
        var shortest = Math.Abs(single - (double)price) <= lastDigit * 0.51
            ? single.ToString(invariant)
            : ((double)price).ToString("G15", invariant);
        return Decimals.TryParseExact(shortest, out var clean) ? clean : price;
    }
}
