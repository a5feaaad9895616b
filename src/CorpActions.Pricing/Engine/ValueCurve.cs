using System.Numerics;
using System.Runtime.CompilerServices;

namespace CorpActions.Pricing.Engine;

/// <summary>An option's value at one instant, as a function of the lognormal part of the price.</summary>
internal abstract class ValueCurve
{
    /// <summary>Both spans hold a whole number of vectors, and do not overlap.</summary>
    public abstract void Evaluate(ReadOnlySpan<double> risky, Span<double> values);

    public double At(double risky)
    {
        Span<double> points = stackalloc double[Vector<double>.Count];
        Span<double> values = stackalloc double[Vector<double>.Count];
        points.Fill(risky);
        Evaluate(points, values);
        return values[0];
    }
}

/// <summary>What exercise pays: a straight line in the lognormal part of the price.</summary>
internal readonly record struct ExerciseLine(double Slope, double Intercept)
{
    /// <summary>For a holder who may not exercise: no value is below zero.</summary>
    public static ExerciseLine Never => default;

    public void Raise(ReadOnlySpan<double> risky, Span<double> values)
    {
        for (var i = 0; i < risky.Length; i += Vector<double>.Count)
        {
            var proceeds = Vector.Create(risky[i..]) * Slope + Vector.Create(Intercept);
            Vector.MaxNative(Vector.Create<double>(values[i..]), proceeds).CopyTo(values[i..]);
        }
    }
}

internal sealed class PayoffCurve(ExerciseLine exercise) : ValueCurve
{
    public override void Evaluate(ReadOnlySpan<double> risky, Span<double> values)
    {
        values.Clear();
        exercise.Raise(risky, values);
    }
}

/// <summary>The last instant before an ex-date: exercise, or hold while the lognormal part drops.</summary>
internal sealed class CumDividendCurve(ValueCurve exDividend, double drop, ExerciseLine exercise) : ValueCurve
{
    public override void Evaluate(ReadOnlySpan<double> risky, Span<double> values)
    {
        using var scratch = new Scratch(risky.Length);
        var dropped = scratch.Span;
        for (var i = 0; i < risky.Length; i += Vector<double>.Count)
            Vector.MaxNative(Vector.Create(risky[i..]) - Vector.Create(drop), default).CopyTo(dropped[i..]);
        exDividend.Evaluate(dropped, values);
        exercise.Raise(risky, values);
    }
}

/// <summary>Values on nodes evenly spaced in log price, joined by local cubics and level beyond the ends.</summary>
internal sealed class GridCurve(double[] nodes, double logLowest, double spacing, ExerciseLine exercise) : ValueCurve
{
    // MathNet's splines search for each point's cell and take one point at a time; this is a hot path.
    public override void Evaluate(ReadOnlySpan<double> risky, Span<double> values)
    {
        var lanes = Vector<double>.Count;
        var last = Vector.Create(nodes.Length - 1.0);
        Span<double> stencil = stackalloc double[4 * lanes];
        for (var i = 0; i < risky.Length; i += lanes)
        {
            var logs = Vector.Log(Vector.MaxNative(Vector.Create(risky[i..]), Vector.Create(1e-300)));
            var position = Vector.ClampNative((logs - Vector.Create(logLowest)) * (1 / spacing), default, last);
            var cell = Vector.ClampNative(Vector.Floor(position), Vector<double>.One, last - Vector.Create(2.0));
            var cells = Vector.ConvertToInt64Native(cell);
            for (var lane = 0; lane < lanes; lane++)
            {
                var around = nodes.AsSpan((int)cells[lane] - 1, 4);
                (stencil[lane], stencil[lanes + lane]) = (around[0], around[1]);
                (stencil[2 * lanes + lane], stencil[3 * lanes + lane]) = (around[2], around[3]);
            }

            Cubic(position - cell, Vector.Create<double>(stencil), Vector.Create<double>(stencil[lanes..]),
                Vector.Create<double>(stencil[(2 * lanes)..]), Vector.Create<double>(stencil[(3 * lanes)..]))
                .CopyTo(values[i..]);
        }

        exercise.Raise(risky, values);
    }

    /// <summary>The cubic through values at -1, 0, 1 and 2, in Newton's form.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Cubic(
        Vector<double> at, Vector<double> before, Vector<double> left, Vector<double> right, Vector<double> after)
    {
        var one = Vector<double>.One;
        var second = (before + right) * 0.5 - left;
        var third = (after - before + (left - right) * 3) * (1.0 / 6);
        return left + at * (right - left + (at - one) * (second + (at + one) * third));
    }
}
