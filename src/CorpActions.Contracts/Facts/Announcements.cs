using System.Text.Json.Serialization;

namespace CorpActions.Contracts;

/// <summary>Cash dividends that go ex on one day. Key: underlying and announcement id.</summary>
public sealed record DividendAnnounced : Fact
{
    public required string AnnouncementId { get; init; }
    public required DateOnly AnnouncedOn { get; init; }
    public required DateOnly ExDate { get; init; }
    public required string Currency { get; init; }
    public required IReadOnlyList<CashDividend> Dividends { get; init; }

    /// <summary>Overrides the venue's calendar.</summary>
    public DateOnly? LastCumDate { get; init; }

    public DateOnly? PayDate { get; init; }

    /// <summary>For each price currency, its units per unit of <see cref="Currency"/>.</summary>
    public IReadOnlyDictionary<string, decimal>? FxRates { get; init; }

    /// <summary>Where options are expected, even before a snapshot arrives from there.</summary>
    public IReadOnlyList<string>? Venues { get; init; }

    /// <summary>An unconfirmed announcement gives indicative terms only.</summary>
    public bool Confirmed { get; init; } = true;
}

/// <summary>A gross amount per share.</summary>
public sealed record CashDividend
{
    public required DividendKind Kind { get; init; }
    public required decimal Amount { get; init; }
}

[JsonConverter(typeof(CamelCase<DividendKind>))]
public enum DividendKind
{
    Special,
    Bonus,
    Ordinary,
}

/// <summary>Cancels an announcement. It shares the announcement's revisions, so it needs a higher one.</summary>
public sealed record DividendCancelled : Fact
{
    public required string AnnouncementId { get; init; }
    public required DateOnly CancelledOn { get; init; }
}
