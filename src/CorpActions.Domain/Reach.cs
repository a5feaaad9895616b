namespace CorpActions.Domain;

public enum FactFamily
{
    Announcement,
    Decision,
    Snapshot,
    Close,
    ValuationInputs,
    Deadline,
}

/// <summary>Where a fact is filed.</summary>
/// <param name="Key">The announcement id, the decision id or the venue.</param>
/// <param name="Date">The day that it is about. A cancellation or an approval has none, and follows its key.</param>
public readonly record struct FactPlace(FactFamily Family, string? Key, DateOnly? Date);

public readonly record struct DateRange(DateOnly From, DateOnly To)
{
    public bool Contains(DateOnly? date) => date >= From && date <= To;
}

/// <summary>
/// How far a fact reaches in time. Decide sees nothing outside these bounds, so storage need load nothing outside them,
/// and a message costs the same however many years lie behind it.
/// </summary>
public static class Reach
{
    /// <summary>Long enough to see last year's dividend, and the snapshot before it.</summary>
    public const int HistoryDays = 400;

    /// <summary>How long after the ex-date closes and valuation inputs still count.</summary>
    public const int FollowUpDays = 14;

    public static FactPlace PlaceOf(Fact fact) => fact switch
    {
        DividendAnnounced it => new(FactFamily.Announcement, it.AnnouncementId, it.ExDate),
        DividendCancelled it => new(FactFamily.Announcement, it.AnnouncementId, null),
        NoticeReceived it => new(FactFamily.Announcement, it.AnnouncementId, GivesDividend(it) ? it.ExDate : null),
        DecisionProposed it => new(FactFamily.Decision, it.DecisionId, it.ExDate),
        DecisionApproved it => new(FactFamily.Decision, it.DecisionId, null),
        OpenInterestReported it => new(FactFamily.Snapshot, it.Venue, it.AsOf),
        ClosingPriceReported it => new(FactFamily.Close, it.Venue, it.Date),
        ValuationInputsReported it => new(FactFamily.ValuationInputs, null, it.AsOf),
        DeadlinePassed it => new(FactFamily.Deadline, it.Venue, it.ExDate),
        _ => throw new ArgumentException($"{fact.Type} has no place in the journal.", nameof(fact)),
    };

    /// <summary>Facts of these families count together with all others of the same key, whatever their dates.</summary>
    public static bool FollowsKey(FactFamily family) => family is FactFamily.Announcement or FactFamily.Decision;

    /// <summary>The dates of the closes and valuation inputs that an ex-date sees.</summary>
    public static DateRange MarketDates(DateOnly exDate) =>
        new(exDate.AddDays(-HistoryDays), exDate.AddDays(FollowUpDays));

    /// <summary>The ex-dates whose announcements and decisions an ex-date sees.</summary>
    public static DateRange NeighbouringExDates(DateOnly exDate) =>
        new(exDate.AddDays(-HistoryDays), exDate.AddDays(HistoryDays));

    /// <summary>The ex-dates that facts name.</summary>
    public static IEnumerable<DateOnly> ExDatesIn(IEnumerable<Fact> facts) => facts.Select(PlaceOf)
        .Where(place => place.Family == FactFamily.Announcement)
        .Select(place => place.Date).OfType<DateOnly>().Distinct().Order();

    /// <summary>
    /// The ex-dates whose documents a fact can change. Pass it alone, or with all that share a key it follows.
    /// </summary>
    public static DateRange? ExDatesAffectedBy(IReadOnlyList<Fact> facts)
    {
        var family = PlaceOf(facts[0]).Family;
        if (facts.Min(fact => PlaceOf(fact).Date) is not { } first || facts.Max(fact => PlaceOf(fact).Date) is not { } last)
            return null;
        var from = family switch
        {
            // A valuation knows a later dividend from the day that it is announced, and a fair price given after one
            // ex-date may turn out to lie nearer to the next.
            FactFamily.Announcement => facts.Select(AnnouncedOn).Append(first.AddDays(-2 * FollowUpDays)).Min()!.Value,
            FactFamily.Close or FactFamily.ValuationInputs => first.AddDays(-FollowUpDays),
            FactFamily.Snapshot => first.AddDays(1),
            _ => first,
        };
        return new DateRange(from, family == FactFamily.Deadline ? last : last.AddDays(HistoryDays));
    }

    /// <summary>A notice with no announcement date shows that the dividend was known when it was written.</summary>
    public static DateOnly? AnnouncedOn(Fact fact) => fact switch
    {
        DividendAnnounced announced => announced.AnnouncedOn,
        NoticeReceived { AnnouncedOn: { } day } => day,
        NoticeReceived { PreparedAt: { } time } => DateOnly.FromDateTime(time.UtcDateTime),
        _ => null,
    };

    /// <summary>
    /// The day from which a fact could be known, by its own dates. A decision is taken just before its ex-date.
    /// </summary>
    public static DateOnly? KnownFrom(Fact fact) => fact switch
    {
        DividendCancelled cancelled => cancelled.CancelledOn,
        NoticeReceived { PreparedAt: { } time } => DateOnly.FromDateTime(time.UtcDateTime),
        DividendAnnounced or NoticeReceived => AnnouncedOn(fact),
        DecisionProposed decision => decision.ExDate.AddDays(-1),
        _ => PlaceOf(fact).Date,
    };

    private static bool GivesDividend(NoticeReceived notice) =>
        notice.CashDividend && notice.Function != NoticeFunction.Cancel;
}
