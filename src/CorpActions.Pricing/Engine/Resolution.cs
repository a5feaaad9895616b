namespace CorpActions.Pricing.Engine;

/// <summary>How finely to cut time. The constants keep the error on random cases within 1e-5 of spot.</summary>
/// <param name="exercisableStrike">The strike if exercise can pay between ex-dates, and otherwise zero.</param>
internal readonly struct Resolution(Scenario scenario, double origin, double exercisableStrike)
{
    /// <summary>The interest on the strike, as a share of spot, that may accrue between chances to exercise.</summary>
    private const double InterestPerStep = 2.4e-4;

    private const double MaxSpacing = 0.1;
    private const int MinSteps = 4;
    private const int MaxStepsInLife = 5000;

    private readonly double exerciseStep = Math.Max(
        InterestPerStep * scenario.Market.Spot / Math.Abs(scenario.Market.Rate * exercisableStrike),
        scenario.Option.Years / MaxStepsInLife);

    /// <summary>Early periods are short, and so finely gridded, because spot may lie at the exercise boundary.</summary>
    public double EndOfPeriod(double start, double nextEvent)
    {
        var end = nextEvent;
        while (end - origin > 8 * Math.Max(start - origin, exerciseStep))
            end = origin + (end - origin) / 4;
        return end;
    }

    /// <summary>The time steps of the coarse grid, an even number. The fine grid takes four times as many.</summary>
    public int Steps(double start, double end)
    {
        // The scheme's error is about deviation * (spacing / deviation)^4, and a step is spacing^2 / 3 of variance.
        var volatility = scenario.Market.Volatility;
        var deviation = volatility * Math.Sqrt(end - origin);
        var stepsSinceOrigin = Math.Max(20, (exercisableStrike == 0 ? 100 : 160) * Math.Sqrt(deviation));
        var step = Math.Min((end - origin) / stepsSinceOrigin, MaxSpacing * MaxSpacing / (3 * volatility * volatility));
        return Math.Max(MinSteps, 2 * (int)Math.Ceiling((end - start) / Math.Min(step, exerciseStep) / 2));
    }
}
