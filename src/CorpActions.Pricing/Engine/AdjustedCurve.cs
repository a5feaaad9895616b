using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace CorpActions.Pricing.Engine;

/// <summary>
/// The value of holding through a proportional adjustment, where each cum price has its own R-factor. BSW nest a
/// lattice in every node; here a few factors are solved and the rest interpolated, which is smooth at a fixed price.
/// </summary>
internal sealed class AdjustedCurve(Func<double, double> factorAt, bool nearsZero) : ValueCurve
{
    private const int MaxSolves = 112;
    private const double NearZero = 0.05;
    private const double ProbeReach = 4.25;
    private const int StencilSize = 4;

    private readonly List<double> factors = [];
    private readonly List<ValueCurve> curves = [];

    public override bool HasCliff => nearsZero;

    /// <summary>Adds solves where the expected error is largest, until it is within the tolerance.</summary>
    /// <param name="solve">The value curve for a fixed R-factor.</param>
    /// <param name="factorAt">The R-factor for a lognormal part of the cum price.</param>
    /// <param name="quantile">The lognormal part that lies a number of standard deviations from the median.</param>
    public static ValueCurve Fit(
        Func<double, ValueCurve> solve, Func<double, double> factorAt, Stage cum, Func<double, double> quantile,
        double tolerance)
    {
        var (least, most) = (factorAt(cum.Low), factorAt(cum.High));
        if (most - least < 1e-9)
            return solve(most);

        // Near zero, later dividends divided by R swallow the shares within a sliver that few probes would land in.
        var nearsZero = factorAt(quantile(-ProbeReach)) < NearZero;
        var widthInTenths = (int)(10 * (most - least));
        var even = Generate.LinearSpaced(3 + widthInTenths, least, most);
        var crowded = Enumerable.Range(1, nearsZero ? 28 : 0).Select(i => least + (even[1] - least) * Math.Pow(0.8, i));
        var fitted = new AdjustedCurve(factorAt, nearsZero);
        fitted.factors.AddRange(even.Concat(crowded).Order());
        fitted.curves.AddRange(fitted.factors.Select(solve));

        var scores = Generate.LinearSpaced(nearsZero ? 1024 : 24 + 64 * widthInTenths, -ProbeReach, ProbeReach);
        var probes = Generate.Map(scores, quantile);
        while (fitted.factors.Count < MaxSolves)
        {
            var errors = fitted.ExpectedErrorByGap(probes, scores);
            if (errors.Sum() <= tolerance)
                break;

            var worst = Array.IndexOf(errors, errors.Max());
            var factor = (fitted.factors[worst] + fitted.factors[worst + 1]) / 2;
            fitted.factors.Insert(worst + 1, factor);
            fitted.curves.Insert(worst + 1, solve(factor));
        }

        return fitted;
    }

    public override void Evaluate(ReadOnlySpan<double> risky, Span<double> values)
    {
        using var table = Tabulate(risky);
        for (var i = 0; i < risky.Length; i++)
            values[i] = Interpolate(factorAt(risky[i]), table.Span[i..], risky.Length).Value;
    }

    private double[] ExpectedErrorByGap(double[] probes, double[] scores)
    {
        using var table = Tabulate(probes);
        var errors = new double[factors.Count - 1];
        for (var i = 0; i < probes.Length; i++)
        {
            var factor = factorAt(probes[i]);
            var probability = Normal.PDF(0, 1, scores[i]) * (scores[1] - scores[0]);
            var (_, lastTerm) = Interpolate(factor, table.Span[i..], probes.Length);
            errors[GapOf(factor)] += probability * Math.Abs(lastTerm);
        }

        return errors;
    }

    /// <summary>One row of values for each solved factor.</summary>
    private Scratch Tabulate(ReadOnlySpan<double> risky)
    {
        var table = new Scratch(curves.Count * risky.Length);
        for (var row = 0; row < curves.Count; row++)
            curves[row].Evaluate(risky, table.Span.Slice(row * risky.Length, risky.Length));
        return table;
    }

    private int GapOf(double factor)
    {
        var found = factors.BinarySearch(factor);
        return Math.Clamp(found < 0 ? ~found - 1 : found, 0, factors.Count - 2);
    }

    /// <summary>Newton's polynomial through the nearest solves. Its last term estimates the error.</summary>
    private (double Value, double LastTerm) Interpolate(double factor, ReadOnlySpan<double> column, int stride)
    {
        var size = Math.Min(StencilSize, factors.Count);
        var first = Math.Clamp(GapOf(factor) - 1, 0, factors.Count - size);
        Span<double> differences = stackalloc double[StencilSize];
        for (var i = 0; i < size; i++)
            differences[i] = column[(first + i) * stride];

        var (value, term, product) = (differences[0], 0.0, 1.0);
        for (var order = 1; order < size; order++)
        {
            for (var i = 0; i < size - order; i++)
            {
                var width = factors[first + i + order] - factors[first + i];
                differences[i] = (differences[i + 1] - differences[i]) / width;
            }

            product *= factor - factors[first + order - 1];
            term = differences[0] * product;
            value += term;
        }

        return (value, term);
    }
}
