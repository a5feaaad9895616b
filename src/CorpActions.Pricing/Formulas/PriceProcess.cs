using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace CorpActions.Pricing.Formulas;

/// <summary>All that HHL's integral needs to know of how the price moves between dividends.</summary>
internal abstract class PriceProcess
{
    /// <summary>A European option's value with no dividends.</summary>
    public abstract double European(Option option, double spot);

    /// <summary>The discounted expectation of a function of the later price.</summary>
    /// <param name="breaks">Prices at which the function is known to jump or bend.</param>
    public abstract double PresentValue(
        Func<double, double> function, double spot, double years, double[] breaks, double tolerance);

    /// <summary>A move in log price that is all but impossible within the time.</summary>
    public abstract double Reach(double years);
}

/// <summary>Geometric Brownian motion (HHL's process P1).</summary>
internal sealed class Lognormal(double rate, double volatility) : PriceProcess
{
    private const double Deviations = 8.5;

    public override double European(Option option, double spot) => BlackScholes.Value(option, spot, rate, volatility);

    public override double PresentValue(
        Func<double, double> function, double spot, double years, double[] breaks, double tolerance)
    {
        var deviation = volatility * Math.Sqrt(years);
        var median = spot * Math.Exp(rate * years - deviation * deviation / 2);
        if (deviation == 0 || spot == 0)
            return Math.Exp(-rate * years) * function(median);

        // The floor keeps the relative tolerance from chasing rounding noise where the function is all but zero.
        var floor = 1e-3 * spot;
        double Weighted(double z) => (function(median * Math.Exp(deviation * z)) + floor) * Normal.PDF(0, 1, z);
        var (first, last) = (-Deviations, Deviations + deviation);
        var inside = breaks.Select(price => Math.Log(price / median) / deviation).Where(z => z > first && z < last);
        double[] edges = [first, .. inside.Distinct().Order(), last];
        var pieces = edges.Zip(edges.Skip(1), (from, to) => Integrate.GaussKronrod(Weighted, from, to, tolerance));
        return Math.Exp(-rate * years) * (pieces.Sum() - floor);
    }

    public override double Reach(double years) =>
        6 * volatility * Math.Sqrt(years) + (Math.Abs(rate) + volatility * volatility / 2) * years;
}

/// <summary>Merton's jump-diffusion (HHL's process P2). Given the number of jumps, the price is lognormal.</summary>
internal sealed class JumpDiffusion : PriceProcess
{
    private readonly double rate;
    private readonly double volatility;
    private readonly Jumps jumps;

    public JumpDiffusion(double rate, double volatility, Jumps jumps)
    {
        InputLimits.Require(jumps is { PerYear: >= 0 and <= 20, LogMean: >= -1 and <= 1, LogDeviation: >= 0 and <= 1 },
            nameof(jumps), $"Jumps need 0 to 20 a year, a log mean from -1 to 1 and a log deviation from 0 to 1.");
        (this.rate, this.volatility, this.jumps) = (rate, volatility, jumps);
    }

    public override double European(Option option, double spot) =>
        Mix(option.Years, (given, scale) => given.European(option, spot * scale));

    public override double PresentValue(
        Func<double, double> function, double spot, double years, double[] breaks, double tolerance) =>
        Mix(years, (given, scale) => given.PresentValue(function, spot * scale, years, breaks, tolerance));

    public override double Reach(double years) => new Lognormal(rate, volatility).Reach(years)
        + 6 * (Math.Abs(jumps.LogMean) + jumps.LogDeviation) * Math.Sqrt(1 + jumps.PerYear * years);

    /// <summary>Averages over the Poisson number of jumps, each with its own volatility and multiple of spot.</summary>
    private double Mix(double years, Func<Lognormal, double, double> value)
    {
        var expected = jumps.PerYear * years;
        if (expected == 0)
            return value(new Lognormal(rate, volatility), 1);

        var jumpVariance = jumps.LogDeviation * jumps.LogDeviation;
        var logMeanSize = jumps.LogMean + jumpVariance / 2;
        var sum = 0.0;
        for (var count = 0; ; count++)
        {
            var probability = Poisson.PMF(expected, count);
            var scale = Math.Exp(count * logMeanSize - expected * (Math.Exp(logMeanSize) - 1));
            var given = new Lognormal(rate, Math.Sqrt(volatility * volatility + count * jumpVariance / years));
            if (probability * (1 + scale) > 1e-13)
                sum += probability * value(given, scale);
            else if (count > expected * Math.Max(1, Math.Exp(logMeanSize)))
                return sum;
        }
    }
}
