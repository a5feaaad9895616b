using System.Numerics;

namespace CorpActions.Pricing.Engine;

/// <summary>
/// Sampling a kink (a strike, a critical price, a dividend that takes the whole price) costs an error of second order
/// that swings with its place between nodes. Handing the nodes what the samples missed restores the fourth order.
/// </summary>
internal static class Kinks
{
    private const int SamplesPerCell = 32;

    /// <summary>Cells this near an edge carry no weight, and are rough only because an edge stands still.</summary>
    private const int Margin = 3;

    /// <summary>A fourth difference below this share of the price marks a cell as smooth.</summary>
    private const double Roughness = 3e-5;

    /// <summary>Corrects the curve's sampled values in place, and tells whether any needed it.</summary>
    public static bool Smooth(ValueCurve curve, ReadOnlySpan<double> prices, Span<double> values, double spacing, double spot)
    {
        using var scratch = new Scratch(values.Length);
        var samples = scratch.Span;
        values.CopyTo(samples);
        var found = false;
        for (var cell = Margin; cell < samples.Length - Margin - 1; cell++)
        {
            var roughness = Math.Abs(FourthDifference(samples, cell)) + Math.Abs(FourthDifference(samples, cell + 1));
            if (roughness < Roughness * (spot + prices[cell]))
                continue;

            var (toLeft, toRight) = Missed(curve, prices[cell], spacing, samples.Slice(cell - 1, 4));
            values[cell] += toLeft;
            values[cell + 1] += toRight;
            found = true;
        }

        return found;
    }

    private static double FourthDifference(ReadOnlySpan<double> v, int i) =>
        v[i - 2] + v[i + 2] - 4 * (v[i - 1] + v[i + 1]) + 6 * v[i];

    /// <summary>The area between the curve and the cubic through its samples, split so as to keep its centre.</summary>
    private static (double ToLeft, double ToRight) Missed(
        ValueCurve curve, double leftPrice, double spacing, ReadOnlySpan<double> around)
    {
        Span<double> prices = stackalloc double[SamplesPerCell];
        Span<double> exact = stackalloc double[SamplesPerCell];
        for (var i = 0; i < SamplesPerCell; i += Vector<double>.Count)
            (Vector.Exp(Midpoints(i) * spacing) * leftPrice).CopyTo(prices[i..]);
        curve.Evaluate(prices, exact);

        Vector<double> area = default, moment = default;
        for (var i = 0; i < SamplesPerCell; i += Vector<double>.Count)
        {
            var cubic = GridCurve.Cubic(Midpoints(i), new(around[0]), new(around[1]), new(around[2]), new(around[3]));
            var gap = Vector.Create<double>(exact[i..]) - cubic;
            area += gap;
            moment += gap * Midpoints(i);
        }

        return (Vector.Sum(area - moment) / SamplesPerCell, Vector.Sum(moment) / SamplesPerCell);
    }

    private static Vector<double> Midpoints(int first) => Vector.CreateSequence(first + 0.5, 1) * (1.0 / SamplesPerCell);
}
