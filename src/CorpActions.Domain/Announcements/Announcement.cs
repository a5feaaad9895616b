namespace CorpActions.Domain.Announcements;

/// <summary>A gross dividend per share. A notice may leave either part unknown.</summary>
internal sealed record Payment(DividendKind? Kind, decimal? Amount);

/// <summary>One version of an announcement, whether it came as our own message or as an ISO notice.</summary>
internal sealed record Announcement(string Id, int Revision, DateOnly? ExDate, string? Currency, Payment[] Payments)
{
    public DateOnly? AnnouncedOn { get; init; }
    public DateOnly? LastCumDate { get; init; }
    public IReadOnlyDictionary<string, decimal>? FxRates { get; init; }
    public IReadOnlyList<string> Venues { get; init; } = [];
    public bool Confirmed { get; init; }

    /// <summary>Given for a notice.</summary>
    public string? Fingerprint { get; init; }

    public AnnouncementRevision Reference => new() { AnnouncementId = Id, Revision = Revision, Fingerprint = Fingerprint };

    public bool MayBeSpecial => Payments.Any(each => each.Kind != DividendKind.Ordinary && each.Amount != 0);

    public decimal Total => Payments.Sum(each => each.Amount ?? 0);

    public static Announcement Of(DividendAnnounced fact) => new(
        fact.AnnouncementId, fact.Revision, fact.ExDate, fact.Currency,
        [.. fact.Dividends.Select(each => new Payment(each.Kind, each.Amount))])
    {
        AnnouncedOn = fact.AnnouncedOn,
        LastCumDate = fact.LastCumDate,
        FxRates = fact.FxRates,
        Venues = fact.Venues ?? [],
        Confirmed = fact.Confirmed,
    };

    /// <summary>A dividend of unknown kind may be of any.</summary>
    public bool SharesKindWith(Announcement other) =>
        Payments.Any(own => other.Payments.Any(each => own.Kind is null || each.Kind is null || own.Kind == each.Kind));

    public decimal? RateTo(string currency) => Currency is null ? null : Currencies.Rate(Currency, currency, FxRates);

    /// <summary>What is unknown, and how to supply it.</summary>
    public IEnumerable<string> Gaps(bool kindIsRuled = false)
    {
        const string Remedy = "Wait for a replacement, or send a DividendAnnounced with the same announcementId.";
        if (ExDate is null)
            yield return $"Announcement {Id} gives no ex-date. {Remedy}";
        if (Currency is null || Payments.Any(each => each.Amount is null))
            yield return $"Announcement {Id} gives no gross amount per share. {Remedy}";
        if (!kindIsRuled && Payments.Any(each => each.Kind is null))
        {
            yield return $"Announcement {Id} gives no dividend type. Wait for a replacement, or have an operator treat it "
                + "as special or ordinary.";
        }
    }
}
