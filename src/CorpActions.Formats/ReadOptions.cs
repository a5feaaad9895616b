namespace CorpActions.Formats;

/// <summary>What a reader must know beside the input, and what to take where a file does not say.</summary>
public sealed record ReadOptions
{
    /// <summary>The venues that have a rulebook, spelled as they are in facts.</summary>
    public required IReadOnlyCollection<string> Venues { get; init; }

    /// <summary>ISIN or CUSIP to underlying. With none, a notice's underlying is its ISIN or CUSIP.</summary>
    public IReadOnlyDictionary<string, string>? Securities { get; init; }

    public string? Underlying { get; init; }
    public string? Venue { get; init; }
    public DateOnly? AsOf { get; init; }
    public string? Currency { get; init; }
    public int? Revision { get; init; }

    /// <summary>The closes in a vendor's file are the venue's own.</summary>
    public bool Official { get; init; }
}
