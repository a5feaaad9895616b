using System.Buffers;
using System.Runtime.CompilerServices;

namespace CorpActions.Pricing.Engine;

/// <summary>
/// Borrowed working memory, which stays in the processor's cache from one option to the next. Its second element
/// starts a cache line, as a grid's first inner node should. Only speed depends on that.
/// </summary>
internal readonly ref struct Scratch
{
    private const int PerCacheLine = 8;

    private readonly double[] buffer;

    public Scratch(int length)
    {
        buffer = ArrayPool<double>.Shared.Rent(length + PerCacheLine);
        var position = Unsafe.ByteOffset(ref Unsafe.NullRef<double>(), ref buffer[1]) / sizeof(double);
        Span = buffer.AsSpan((int)(-position & (PerCacheLine - 1)), length);
    }

    public Span<double> Span { get; }

    public void Dispose() => ArrayPool<double>.Shared.Return(buffer);
}
