using System.Text.Json.Serialization;

namespace CorpActions.Contracts;

/// <summary>
/// The last cum day's price moved more than the share's own history explains. It describes prices, and accuses nobody.
/// The first revision comes with the terms; the money follows in the next.
/// </summary>
public sealed record AbnormalCloseDetected : VenueDocument
{
    public required AlertStatus Status { get; init; }
    public required AlertSeverity Severity { get; init; }
    public required DateOnly Date { get; init; }
    public required decimal Close { get; init; }

    /// <summary>The analyst's, or else the last close before the move.</summary>
    public required decimal FairPrice { get; init; }

    public string? Currency { get; init; }
    public required string Evidence { get; init; }
    public decimal? FactorAtClose { get; init; }
    public decimal? FactorAtFairPrice { get; init; }

    /// <summary>What the figures in money assume, or why there are none.</summary>
    public IReadOnlyList<string> Assumptions { get; init; } = [];

    public TransferTotals? Totals { get; init; }
    public IReadOnlyList<SeriesTransfer> Series { get; init; } = [];
}

/// <summary>Per long contract, on unrounded terms, if the share returns to its fair price on the ex-date.</summary>
public sealed record SeriesTransfer
{
    public required OptionRight Right { get; init; }
    public required DateOnly Expiry { get; init; }
    public required decimal Strike { get; init; }
    public required string Root { get; init; }
    public required long OpenInterest { get; init; }

    /// <summary>The gain from terms set at the close rather than at the fair price.</summary>
    public required decimal RevisionGain { get; init; }

    /// <summary>The same for a contract bought at the close, which also gains from the price's return.</summary>
    public required decimal TotalGain { get; init; }
}

/// <summary>From writers to holders, summed over open interest.</summary>
public sealed record TransferTotals
{
    public required decimal RevisionGain { get; init; }
    public required decimal TotalGain { get; init; }
    public required decimal CallRevisionGain { get; init; }
    public required decimal PutRevisionGain { get; init; }

    /// <summary>The calls' and the puts' revision gains, both counted as positive.</summary>
    public required decimal AtStake { get; init; }
}

[JsonConverter(typeof(CamelCase<AlertStatus>))]
public enum AlertStatus
{
    Suspected,

    /// <summary>The next closes reversed the move.</summary>
    Confirmed,

    Unconfirmed,

    /// <summary>A correction removed the cause.</summary>
    Cleared,
}

[JsonConverter(typeof(CamelCase<AlertSeverity>))]
public enum AlertSeverity
{
    /// <summary>The terms move no money because of this price.</summary>
    Info,

    Warning,
    Critical,
}
