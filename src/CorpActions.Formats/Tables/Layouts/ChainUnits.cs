using CorpActions.Contracts;
using CorpActions.Formats.Checks;
using CorpActions.Formats.Tables.Spelling;

namespace CorpActions.Formats.Tables.Layouts;

/// <summary>Tests a snapshot's values against the units that its headings suggest. A doubt is refused, never settled.</summary>
internal static class ChainUnits
{
    /// <summary>So many different counts are not all whole lots by chance.</summary>
    private const int TooManyForChance = 10;

    /// <param name="field">The one that counts contracts.</param>
    public static void CheckCounts(List<(Cells Cells, decimal Lot)> rows, Field field, string venue)
    {
        var columns = rows[0].Cells.Columns;
        if (columns.UnitOf(field) is not null || columns[Field.Symbol] is not null)
            return;
        var open = rows.Select(row => (row.Cells, row.Lot, Count: row.Cells.Signed(field) ?? 0))
            .Where(row => row.Count != 0).ToList();
        if (open is [] || open.Exists(row => row.Lot <= 1 || row.Count % row.Lot != 0))
            return;
        // People round counts to hundreds, but not to lots of 2,350.
        var enough = !columns.IsVendors ? TooManyForChance : venue == "NSE" ? 1 : open[0].Lot > 100 ? 2 : TooManyForChance;
        if (open.DistinctBy(row => row.Count).Count() >= enough)
        {
            throw open[0].Cells.Bad(field, "may count shares, as every such figure is a whole number of lots; "
                + $"pass --unit {field.Name()}=shares or --unit {field.Name()}=contracts");
        }
    }

    public static void CheckStrikes(List<(Cells Cells, OptionSeries Series)> rows, string currency)
    {
        var (cells, columns) = (rows[0].Cells, rows[0].Cells.Columns);
        if (columns.UnitOf(Field.Strike) is not null || columns[Field.Symbol] is not null || columns[Field.Strike] is null
            || currency == "GBX" || rows.Exists(row => row.Series.Strike.Scale > 0))
        {
            return;
        }

        var strikes = rows.ConvertAll(row => row.Series.Strike);
        var price = NumberText.Read(cells.Cell(Field.UnderlyingPrice) ?? "", out _);
        var isOutOfScale = Math.Clamp(Math.Max(price.First ?? 0, price.Second ?? 0), 0, 1e9m) * 50 is > 0 and var tooHigh
            ? strikes.Count(strike => strike >= tooHigh) * 2 >= strikes.Count
            : columns.IsVendors && currency is "USD" or "CAD" or "EUR" or "AUD"
                && strikes.Max() >= 10_000 && strikes.TrueForAll(strike => strike % 10 == 0)
                && (strikes.Count(strike => strike % 500 == 0) * 2 > strikes.Count || strikes.Min() >= 30_000);
        if (isOutOfScale)
        {
            throw cells.Bad(Field.Strike, "and the other strikes look too high for a share's; "
                + "pass --unit strike=thousandths, strike=hundredths or, if they are right, strike=ones");
        }
    }
}
