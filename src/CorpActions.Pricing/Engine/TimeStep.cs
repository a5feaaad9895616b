using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CorpActions.Pricing.Engine;

/// <summary>
/// One explicit step of a trinomial grid. No node waits for its neighbour, so the nodes fill the vector lanes.
/// The spans are equally long and hold two edge nodes, which are not written, around a whole number of vectors.
/// </summary>
internal readonly struct TimeStep
{
    private readonly double down;
    private readonly double middle;
    private readonly double up;

    /// <param name="mean">The mean move, in nodes.</param>
    /// <param name="variance">Its variance, in nodes squared.</param>
    public TimeStep(double mean, double variance, double spacing)
    {
        var moving = variance + mean * mean;
        (down, middle, up) = ((moving - mean) / 2, 1 - moving, (moving + mean) / 2);
        var ratio = Math.Exp(spacing);
        Growth = down / ratio + middle + up * ratio;
    }

    /// <summary>What the step does to a value that is proportional to the price.</summary>
    public double Growth { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Hold(Span<double> from, Span<double> to)
    {
        ref var source = ref MemoryMarshal.GetReference(from);
        ref var target = ref MemoryMarshal.GetReference(to);
        var (downs, middles, ups) = (Vector.Create(down), Vector.Create(middle), Vector.Create(up));
        for (nuint i = 1, end = (nuint)to.Length - 1; i < end; i += (nuint)Vector<double>.Count)
            Expected(ref source, i, downs, middles, ups).StoreUnsafe(ref target, i);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void HoldOrExercise(Span<double> from, Span<double> to, Span<double> prices, ExerciseLine exercise)
    {
        ref var source = ref MemoryMarshal.GetReference(from);
        ref var target = ref MemoryMarshal.GetReference(to);
        ref var price = ref MemoryMarshal.GetReference(prices);
        var (downs, middles, ups) = (Vector.Create(down), Vector.Create(middle), Vector.Create(up));
        var (slope, intercept) = (Vector.Create(exercise.Slope), Vector.Create(exercise.Intercept));
        for (nuint i = 1, end = (nuint)to.Length - 1; i < end; i += (nuint)Vector<double>.Count)
        {
            var proceeds = Vector.MultiplyAddEstimate(Vector.LoadUnsafe(ref price, i), slope, intercept);
            Vector.MaxNative(Expected(ref source, i, downs, middles, ups), proceeds).StoreUnsafe(ref target, i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Expected(
        ref double values, nuint i, Vector<double> down, Vector<double> middle, Vector<double> up)
    {
        var sum = Vector.MultiplyAddEstimate(
            Vector.LoadUnsafe(ref values, i - 1), down, Vector.LoadUnsafe(ref values, i) * middle);
        return Vector.MultiplyAddEstimate(Vector.LoadUnsafe(ref values, i + 1), up, sum);
    }
}
