using CorpActions.Domain.Prices;
using CorpActions.Domain.Venues;

namespace CorpActions.Domain.Adjustments;

/// <summary>Finds S, the one price that the proportional method depends on.</summary>
internal static class ReferencePriceRule
{
    public static decimal? Of(Adjustment adjustment)
    {
        var findings = adjustment.Findings;
        if ((adjustment.Premises.ReferencePrice ?? adjustment.Rulings.ReferencePrice) is { } chosen)
        {
            findings.Step(
                $"S = {chosen}, {(adjustment.Premises.ReferencePrice is null ? "set by an operator" : "as supposed")}.");
            return chosen;
        }

        var (source, cumDay) = (adjustment.Rulebook.ReferencePrice, adjustment.LastCumDate);
        var wanted = source == PriceSource.Vwap ? "volume-weighted average price (vwap)" : "close";
        var day = adjustment.Prices.On(cumDay);
        if (day is { Official: true } && day.Disputed(source))
        {
            adjustment.Basis.UnionWith(day.Facts);
            findings.Block($"Conflict: the {wanted} of {cumDay} arrived with different prices. Send a higher revision.");
            return null;
        }

        if (day is not { Official: true } && adjustment.Snapshot is not null
            && adjustment.Prices.OtherCurrencyOn(cumDay) is { } other)
        {
            findings.Block($"Currency mismatch: the close of {cumDay} is in {other} and the strikes are "
                + $"in {adjustment.Currency}.");
        }
        else if (day is null || day.Disputed(source) || (source == PriceSource.Vwap && day.Vwap is null))
        {
            findings.Wait($"The official {wanted} of the last cum day, {cumDay}, has not arrived.");
        }
        else if (!day.Official)
        {
            findings.Wait($"{NotOfficial(day)}");
        }

        day = adjustment.Prices.Days.FindLast(each => each.Date <= cumDay && !each.Disputed(source));
        if (day is null)
            return null;
        adjustment.Basis.UnionWith(day.Facts);
        findings.Step($"S = {day.Price(source)}, the {(day.Vwap is null ? "close" : wanted)} on {day.Date}.");
        return day.Price(source);
    }

    public static string NotOfficial(DayPrice day) => Say(
        $"The close of {day.Date} is a vendor's, not official. Send the official one, or use --official if this is it.");
}
