using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CorpActions.Pricing.Engine;

/// <summary>
/// Explicit finite differences over one period without dividends. The nodes drift with the log price, which leaves
/// the heat equation at any volatility. Weights of 1/6, 2/3 and 1/6 match its fourth moment, so the error is of
/// fourth order in the spacing; and no node waits for its neighbour, so the nodes fill the vector lanes.
/// </summary>
internal readonly struct TrinomialGrid
{
    private const int MaxNodes = 1 << 15;
    private const double MinSpacing = 1e-9;

    /// <summary>The inner nodes come in blocks that fill any vector, so all processors use the same grid.</summary>
    private const int Block = 8;

    private readonly Market market;
    private readonly double years;
    private readonly int steps;
    private readonly int count;
    private readonly double spacing;
    private readonly double logLowest;
    private readonly double sideWeight;

    /// <summary>Covers the prices from lowest to highest at the period's start, with a node on the anchor.</summary>
    public TrinomialGrid(Market market, double years, int steps, double lowest, double highest, double anchor)
    {
        (this.market, this.years, this.steps) = (market, years, steps);
        var stepVariance = market.Volatility * market.Volatility * years / steps;
        var (logLow, logHigh) = (Math.Log(lowest), Math.Log(highest));
        spacing = Math.Max(Math.Sqrt(3 * stepVariance), Math.Max((logHigh - logLow) / MaxNodes, MinSpacing));
        sideWeight = stepVariance / (2 * spacing * spacing);

        var logAnchor = Math.Log(Math.Max(anchor, lowest));
        logLowest = logAnchor - spacing * Math.Ceiling((logAnchor - logLow) / spacing + 1);
        count = 2 + Block * (int)Math.Ceiling((logHigh - logLowest) / spacing / Block);
    }

    /// <summary>Turns the values at the period's end into those at its start.</summary>
    /// <param name="exercise">What exercise pays at the start.</param>
    /// <param name="signedStrike">The strike, negated for a put; null if exercise within the period cannot pay.</param>
    public GridCurve CarryBack(ValueCurve later, ExerciseLine exercise, double? signedStrike)
    {
        var padded = count - 2 + Block;
        using var scratch = new Scratch(3 * padded);
        var prices = scratch.Span[..padded];
        var values = scratch.Span.Slice(padded, padded);
        var spare = scratch.Span[(2 * padded)..];

        // The drift is the one that makes the discounted price an exact martingale on this grid.
        var stepGrowth = 1 + 4 * sideWeight * Math.Pow(Math.Sinh(spacing / 2), 2);
        FillPrices(prices, logLowest + market.Rate * years - steps * Math.Log(stepGrowth));
        later.Evaluate(prices, values);
        var hasKinks = later is not GridCurve && Kinks.Smooth(later, prices, values[..count], spacing, market.Spot);
        values.CopyTo(spare);

        // Values stay in money of the period's end, so a step needs no discounting and the edge nodes can stand still.
        var discount = Math.Exp(-market.Rate * years);
        var stepInterest = Math.Exp(market.Rate * years / steps);
        var (slope, strike) = (exercise.Slope, signedStrike ?? 0);
        var cash = (exercise.Intercept + strike) / discount;
        for (var step = 0; step < steps; step++)
        {
            slope *= stepGrowth;
            strike *= stepInterest;

            // Smoothing dips below the payoff beside a kink, and exercising there at once would bias the value.
            if (signedStrike is null || (hasKinks && step == 0))
                Step(values, spare);
            else
                StepAndExercise(values, spare, prices, new ExerciseLine(slope, cash - strike));
            var stepped = spare;
            spare = values;
            values = stepped;
        }

        var nodes = new double[count];
        for (var i = 0; i < count; i++)
            nodes[i] = values[i] * discount;
        return new GridCurve(nodes, logLowest, spacing, exercise);
    }

    private void FillPrices(Span<double> prices, double logFirst)
    {
        var price = Vector.Exp(Vector.CreateSequence(logFirst, spacing));
        var ratio = Math.Exp(spacing * Vector<double>.Count);
        for (var i = 0; i < prices.Length; i += Vector<double>.Count, price *= ratio)
            price.CopyTo(prices[i..]);
    }

    private void Step(Span<double> from, Span<double> to)
    {
        ref var source = ref MemoryMarshal.GetReference(from);
        ref var target = ref MemoryMarshal.GetReference(to);
        var (side, middle) = (Vector.Create(sideWeight), Vector.Create(1 - 2 * sideWeight));
        for (nuint i = 1, end = (nuint)count - 1; i < end; i += (nuint)Vector<double>.Count)
            Expected(ref source, i, side, middle).StoreUnsafe(ref target, i);
    }

    private void StepAndExercise(Span<double> from, Span<double> to, Span<double> prices, ExerciseLine exercise)
    {
        ref var source = ref MemoryMarshal.GetReference(from);
        ref var target = ref MemoryMarshal.GetReference(to);
        ref var price = ref MemoryMarshal.GetReference(prices);
        var (side, middle) = (Vector.Create(sideWeight), Vector.Create(1 - 2 * sideWeight));
        var (slope, intercept) = (Vector.Create(exercise.Slope), Vector.Create(exercise.Intercept));
        for (nuint i = 1, end = (nuint)count - 1; i < end; i += (nuint)Vector<double>.Count)
        {
            var proceeds = Vector.MultiplyAddEstimate(Vector.LoadUnsafe(ref price, i), slope, intercept);
            Vector.MaxNative(Expected(ref source, i, side, middle), proceeds).StoreUnsafe(ref target, i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Expected(ref double values, nuint i, Vector<double> side, Vector<double> middle)
    {
        var neighbours = Vector.LoadUnsafe(ref values, i - 1) + Vector.LoadUnsafe(ref values, i + 1);
        return Vector.MultiplyAddEstimate(neighbours, side, Vector.LoadUnsafe(ref values, i) * middle);
    }
}
