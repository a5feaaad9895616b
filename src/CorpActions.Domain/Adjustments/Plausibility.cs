using CorpActions.Domain.Announcements;

namespace CorpActions.Domain.Adjustments;

/// <summary>Holds a dividend whose size, beside the price, suggests a slip in the data.</summary>
internal static class Plausibility
{
    // Pence labelled as pounds make a dividend a hundred times too large, and the reverse a hundred times too small.
    private const decimal SuspiciouslyLarge = 0.5m;
    private const decimal SuspiciouslySmall = 0.001m;

    public static void Check(Adjustment adjustment, Payout payout, List<Announcement> announcements)
    {
        var day = adjustment.Prices.LatestBy(adjustment.LastCumDate);
        if ((adjustment.Rulings.ReferencePrice ?? day?.Close) is not { } price)
            return;

        var (findings, currency, share) = (adjustment.Findings, adjustment.Currency, payout.Total / price);
        var looksLikePence = currency is Currencies.Pence or Currencies.Pounds && (
            share < SuspiciouslySmall || share >= 1
            || (share >= SuspiciouslyLarge && announcements.Exists(each => each.Currency == Currencies.Pounds)));
        // The proportional method refuses such a dividend itself, and a vendor's close may be back-adjusted.
        var reachesPrice = share >= 1 && adjustment.Rulebook.Method == AdjustmentMethod.Absolute && day?.Official == true;
        if (looksLikePence)
        {
            findings.Hold("penceAgainstPounds",
                $"Dividends of {payout.Total} {currency} on a price of {price} look like pence against pounds.");
        }
        else if (reachesPrice)
        {
            findings.Hold("reachesPrice", $"The dividends, {payout.Total}, reach the share price, {price}.");
        }

        if (looksLikePence || reachesPrice)
            adjustment.Basis.UnionWith(day?.Facts ?? []);
    }
}
