namespace CorpActions.Formats.Tables.Spelling;

/// <summary>Which of two conventions a column follows: point or comma, day first or month first.</summary>
internal enum Way
{
    First,
    Second,
}

/// <summary>What a cell means under each convention. Null where it cannot be read so.</summary>
internal readonly record struct TwoWays<T>(T? First, T? Second)
    where T : struct, IEquatable<T>
{
    public TwoWays(T? either)
        : this(either, either)
    {
    }

    public bool IsUnreadable => First is null && Second is null;
    public bool IsAmbiguous => First is { } first && Second is { } second && !first.Equals(second);

    /// <summary>The convention that the cell proves, by being readable under that one alone.</summary>
    public Way? Proof => First.HasValue == Second.HasValue ? null : First.HasValue ? Way.First : Way.Second;

    public T? Under(Way? way) => way switch
    {
        Way.First => First,
        Way.Second => Second,
        _ => IsAmbiguous ? null : First ?? Second,
    };
}
