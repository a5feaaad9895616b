using MathNet.Numerics;
using MathNet.Numerics.Interpolation;

namespace CorpActions.Pricing.Formulas;

/// <summary>
/// HHL's equations 2 and 5, applied once for each dividend. Tabulating the value between one integral and the next
/// makes the cost linear in the number of dividends, where their nested integrals make it exponential.
/// </summary>
internal sealed class FullPriceIntegral
{
    private const int MaxTableNodes = 3000;
    private const int SpareNodes = 6;

    private readonly Scenario scenario;
    private readonly PriceProcess process;
    private readonly DividendPolicy policy;

    public FullPriceIntegral(Scenario scenario, PriceProcess process, DividendPolicy policy)
    {
        InputLimits.Require(Enum.IsDefined(policy), nameof(policy), $"{policy} is not a known dividend policy.");
        InputLimits.Require(!scenario.PaysFromCash, nameof(Market.Model), $"The integral is for the full-price model.");
        InputLimits.Require(scenario.Adjustment != Adjustment.Proportional, nameof(Adjustment),
            $"The integral does not cover the proportional adjustment.");
        InputLimits.Require(!scenario.MayEverExerciseBetweenDates, nameof(Exercise),
            $"The integral does not cover an option that may be exercised between ex-dates.");
        (this.scenario, this.process, this.policy) = (scenario, process, policy);
    }

    public double Value() => Math.Max(0, ValueFrom(0, 0, scenario.Option)(scenario.Market.Spot));

    /// <summary>The value by share price, at a time before the next ex-date.</summary>
    private Func<double, double> ValueFrom(double time, int next, Option terms)
    {
        if (next == scenario.ExDates.Length)
            return price => process.European(terms with { Years = terms.Years - time }, price);

        var date = scenario.ExDates[next];
        var cut = scenario.AdjustmentOn(date) == Adjustment.Absolute ? date.Special : 0;
        var exDividend = ValueFrom(date.Years, next + 1, terms with { Strike = terms.Strike - cut });
        double CumDividend(double price) =>
            Math.Max(exDividend(price - Paid(date.Amount, price)), terms.IsAmerican ? terms.Payoff(price) : 0);

        var years = date.Years - time;
        double[] breaks = [date.Amount, terms.Strike, terms.Strike - cut + date.Amount];
        var tolerance = scenario.ExDates.Length == 1 ? 1e-12 : 1e-7;
        double Integral(double price) => process.PresentValue(CumDividend, price, years, breaks, tolerance);
        return next == 0 ? Integral : Tabulated(Integral, time, years);
    }

    /// <summary>HHL, equation 1.</summary>
    private double Paid(double declared, double price) =>
        price > declared ? declared : policy == DividendPolicy.Liquidator ? price : 0;

    /// <summary>A spline over the prices possible at a time, fine enough for a kink one period old.</summary>
    private Func<double, double> Tabulated(Func<double, double> value, double time, double periodYears)
    {
        var spot = scenario.Market.Spot;
        var reach = Math.Exp(process.Reach(time) + 0.01);
        var paid = scenario.ExDates.Where(date => date.Years <= time).Sum(date => date.Amount);
        var low = Math.Log10(Math.Max(spot / reach - paid / Math.Min(1, scenario.Discount(time)), 1e-5 * spot));
        var high = Math.Log10(spot * reach);
        var spacing = Math.Min(0.02, 0.05 * scenario.Market.Volatility * Math.Sqrt(periodYears));
        var count = (int)Math.Clamp((high - low) / spacing, 16, MaxTableNodes);

        // A natural spline is poor near its ends, so they lie some nodes beyond the range.
        var margin = SpareNodes * (high - low) / count;
        var prices = Generate.LogSpaced(count + 2 * SpareNodes, low - margin, high + margin);
        var values = Generate.Map(prices, value);
        var inside = CubicSpline.InterpolateNaturalSorted(prices, values);
        var outside = LinearSpline.InterpolateSorted([0, .. prices], [value(0), .. values]);
        return price => price > prices[0] && price < prices[^1] ? inside.Interpolate(price) : outside.Interpolate(price);
    }
}
