using System.Buffers;

namespace CorpActions.Pricing.Engine;

/// <summary>Borrowed working memory, which stays in the processor's cache from one option to the next.</summary>
internal readonly ref struct Scratch(int length)
{
    private readonly double[] buffer = ArrayPool<double>.Shared.Rent(length);

    public Span<double> Span => buffer.AsSpan(0, length);

    public void Dispose() => ArrayPool<double>.Shared.Return(buffer);
}
