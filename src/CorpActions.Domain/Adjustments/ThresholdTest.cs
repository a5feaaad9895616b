using CorpActions.Domain.Prices;
using CorpActions.Domain.Venues;

namespace CorpActions.Domain.Adjustments;

/// <summary>Whether the dividend is large enough for the venue to adjust, and for which series.</summary>
internal sealed class ThresholdTest
{
    private const int LatestCloseDays = 7;
    private readonly Adjustment adjustment;
    private readonly decimal dividend;

    public ThresholdTest(Adjustment adjustment, Payout payout, DateOnly? announcedOn)
    {
        (this.adjustment, dividend) = (adjustment, payout.Special);
        var threshold = adjustment.Rulebook.ThresholdOn(announcedOn ?? adjustment.ExDate);
        if (threshold is null || adjustment.Rulings.Has(DecisionAction.WaiveThreshold))
            return;
        if (threshold.ShareOfPrice is { } share)
            TestShareOfPrice(threshold, share, announcedOn);
        else
            TestAmount(threshold, threshold.PerShare!.Value);
    }

    /// <summary>Why no series is adjusted, if none is.</summary>
    public string? Shortfall { get; private set; }

    public Func<Series, bool> Reaches { get; private set; } = _ => true;

    private void TestAmount(Threshold threshold, decimal perShare)
    {
        if (Passes(dividend, perShare, threshold))
        {
            adjustment.Findings.Step($"D meets the threshold of {perShare} a share.");
            return;
        }

        Reaches = series => threshold.PerContract is { } perContract
            && series.Before.ContractSize > adjustment.Rulebook.StandardSize
            && !series.IsNonStandard(adjustment.Evidence.Underlying)
            && Passes(dividend * series.Before.ContractSize, perContract, threshold);
        if (adjustment.Series.Exists(series => Reaches(series)))
        {
            adjustment.Findings.Step($"D is under {perShare} a share, so only contracts listed with more than "
                + $"{adjustment.Rulebook.StandardSize} shares, where it meets {threshold.PerContract} a "
                    + $"contract, are adjusted.");
        }
        else
        {
            Shortfall = Say($"The dividend, {dividend}, is under the threshold of {perShare} a share.");
        }
    }

    private void TestShareOfPrice(Threshold threshold, decimal share, DateOnly? announcedOn)
    {
        var findings = adjustment.Findings;
        if (announcedOn is not { } announced)
        {
            findings.Wait($"The threshold needs the day of the announcement, which no notice gives.");
            return;
        }

        var day = CloseFor(threshold, announced);
        adjustment.Basis.UnionWith(day?.Facts ?? []);
        if (day is { Official: true, Close: null })
        {
            findings.Block($"Conflict: the close of {day.Date} arrived with different prices. Send a higher revision.");
            return;
        }

        if (day?.Close is not { } price)
        {
            findings.Wait($"The threshold needs the official close of the announcement day, {announced}.");
            return;
        }

        var comparison = Say($"{(share * 100).Trimmed()}% of {price}, the close on {day.Date}, which "
            + $"is {(share * price).Trimmed()}");
        if (!Passes(dividend, share * price, threshold))
        {
            Reaches = _ => false;
            Shortfall = Say($"The dividend, {dividend}, does not pass the threshold of {comparison}.")
                + (day.Official ? "" : " That close is not official, and an official one may change this.");
            return;
        }

        findings.Step($"D passes the threshold of {comparison}.");
        if (!day.Official)
            findings.Wait($"{ReferencePriceRule.NotOfficial(day)}");
    }

    private DayPrice? CloseFor(Threshold threshold, DateOnly announced)
    {
        var earliest = threshold.Price == ThresholdPrice.LatestClose
            ? announced.AddDays(-LatestCloseDays)
            : adjustment.Rulebook.Calendar.LastTradingDayBy(announced);
        return adjustment.Prices.LatestBy(announced) is { } day && day.Date >= earliest ? day : null;
    }

    private static bool Passes(decimal amount, decimal least, Threshold threshold) =>
        threshold.Exclusive ? amount > least : amount >= least;
}
