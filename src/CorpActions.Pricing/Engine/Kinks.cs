using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics.Integration;

namespace CorpActions.Pricing.Engine;

/// <summary>
/// Sampling a kink (a strike, a critical price, a dividend that takes the whole price) costs an error of second order
/// that swings with its place between nodes. Handing the nodes what the samples missed restores the fourth order.
/// </summary>
internal static class Kinks
{
    /// <summary>Cells this near an edge carry no weight, and are rough only because an edge stands still.</summary>
    private const int Margin = 3;

    /// <summary>Fourth differences, as shares of the price, from which a cell gets few samples or many.</summary>
    private const double Rough = 5e-5, VeryRough = 1.5e-3;

    private const int ManySamples = 32;

    private static readonly (double[] Places, double[] Weights) Few = Rule(8), Many = Rule(ManySamples);

    /// <summary>Corrects the curve's sampled values in place, and tells whether any needed it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool Smooth(
        ValueCurve curve, ReadOnlySpan<double> prices, Span<double> values, double spacing, double spot)
    {
        using var scratch = new Scratch(values.Length);
        var samples = scratch.Span;
        values.CopyTo(samples);
        var found = false;
        var atRight = FourthDifference(samples, Margin);
        for (var cell = Margin; cell < samples.Length - Margin - 1; cell++)
        {
            (var atLeft, atRight) = (atRight, FourthDifference(samples, cell + 1));
            var (roughness, price) = (atLeft + atRight, spot + prices[cell]);
            if (roughness < Rough * price)
                continue;

            var (area, moment) = Integrate(curve, prices[cell], spacing, roughness < VeryRough * price ? Few : Many);

            // Less the same two integrals of the cubic through the samples; split so as to keep the centre.
            var (before, left, right, after) = (samples[cell - 1], samples[cell], samples[cell + 1], samples[cell + 2]);
            area -= (13 * (left + right) - before - after) / 24;
            moment -= (66 * left + 129 * right - 7 * before - 8 * after) / 360;
            values[cell] += area - moment;
            values[cell + 1] += moment;
            found = true;
        }

        return found;
    }

    private static (double[] Places, double[] Weights) Rule(int order)
    {
        var rule = new GaussLegendreRule(0, 1, order);
        return (rule.Abscissas, rule.Weights);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double FourthDifference(ReadOnlySpan<double> v, int i) =>
        Math.Abs(v[i - 2] + v[i + 2] - 4 * (v[i - 1] + v[i + 1]) + 6 * v[i]);

    /// <summary>The curve's area over one cell of unit width, and its moment about the left node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Area, double Moment) Integrate(
        ValueCurve curve, double leftPrice, double spacing, (double[] Places, double[] Weights) points)
    {
        var count = points.Places.Length;
        Span<double> prices = stackalloc double[ManySamples];
        Span<double> values = stackalloc double[ManySamples];
        for (var i = 0; i < count; i += Vector<double>.Count)
            (Vector.Exp(new Vector<double>(points.Places, i) * spacing) * leftPrice).CopyTo(prices[i..]);
        curve.Evaluate(prices[..count], values[..count]);

        var (area, moment) = (0.0, 0.0);
        for (var i = 0; i < count; i++)
        {
            area += points.Weights[i] * values[i];
            moment += points.Weights[i] * values[i] * points.Places[i];
        }

        return (area, moment);
    }
}
