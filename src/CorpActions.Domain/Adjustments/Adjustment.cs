using CorpActions.Domain.Announcements;
using CorpActions.Domain.Prices;
using CorpActions.Domain.Surveillance;
using CorpActions.Domain.Venues;

namespace CorpActions.Domain.Adjustments;

/// <summary>One underlying, venue and ex-date, worked through from the announcements to the terms.</summary>
internal sealed class Adjustment
{
    private readonly List<OpenInterestReported> snapshots;
    private readonly List<Announcement> announcements;
    private readonly List<AnnouncementHistory> live;

    private Adjustment(
        Evidence evidence, string venue, DateOnly exDate, Premises premises, List<Announcement> announced,
        List<AnnouncementHistory> live)
    {
        (Evidence, ExDate, Premises, this.live) = (evidence, exDate, premises, live);
        Rulebook = premises.Rulebooks.For(venue, exDate);
        Rulings = new Rulings(evidence, venue, exDate, announced);
        Findings = new Findings(Rulings.Releases);
        announcements = announced.FindAll(each => !Rulings.Dismisses(each.Id));
        snapshots = evidence.LatestSnapshots(venue);
        Currency = Snapshot?.Currency ?? CurrencyWithoutSnapshot(venue);
        Prices = new PriceHistory(evidence.Closes, venue, Currency);
        Basis.UnionWith([.. evidence.Naming(exDate).SelectMany(each => each.Facts), .. Rulings.Facts, .. snapshots]);
        Findings.Working.AddRange(Rulings.Notes);
        LastCumDate = LastCumDay.Of(this, announcements);
        Document = Work();
    }

    public Evidence Evidence { get; }
    public DateOnly ExDate { get; }
    public Premises Premises { get; }
    public Rulebook Rulebook { get; }
    public Rulings Rulings { get; }
    public Findings Findings { get; }
    public PriceHistory Prices { get; }
    public DateOnly LastCumDate { get; }
    public AdjustmentDocument Document { get; }
    public HashSet<Fact> Basis { get; } = new(ReferenceEqualityComparer.Instance);

    /// <summary>The currency of the strikes.</summary>
    public string Currency { get; }

    /// <summary>Absent while it is in doubt.</summary>
    public Payout? Payout { get; private set; }

    /// <summary>The price that the ratio is worked from, under the proportional method.</summary>
    public decimal? ReferencePrice { get; private set; }

    public decimal? Factor { get; private set; }
    public CloseSensitivity? Sensitivity { get; private set; }

    /// <summary>The announcements that stand on this ex-date or, when none does, those that once did.</summary>
    public List<AnnouncementHistory> Histories => live.Count > 0 ? live : Evidence.Naming(ExDate);

    public CloseJudgement Close { get; private set; } = CloseJudgement.NotJudged;

    /// <summary>The series that outlive the ex-date, from their terms before it to those after.</summary>
    public List<Series> Series { get; private set; } = [];

    /// <summary>The ex-date of another adjustment that came after the snapshot.</summary>
    public DateOnly? AdjustedSinceSnapshot { get; private set; }

    public OpenInterestReported? Snapshot => snapshots.FirstOrDefault();

    public bool SnapshotIsDisputed => snapshots.Count > 1;

    /// <summary>Whether the series have their new terms.</summary>
    public bool HasTerms => !Findings.Blocked && Payout?.Special > 0
        && (Rulebook.Method == AdjustmentMethod.Absolute || Factor is not null);

    public Returns Returns => field ??= new Returns(this);

    /// <summary>The adjustment as it would be, had these announcements stood.</summary>
    public Adjustment Supposing(List<Announcement> announced) =>
        new(Evidence, Rulebook.Venue, ExDate, Premises, announced, []);

    public static Adjustment Of(Evidence evidence, string venue, DateOnly exDate, Premises premises)
    {
        if (evidence.Worked.TryGetValue((venue, exDate), out var worked))
            return worked;
        var live = evidence.Announcements.Where(history => history.Standing.Any(each => each.ExDate == exDate)).ToList();
        var announced = live.SelectMany(history => history.Standing).Where(each => each.ExDate == exDate).ToList();
        return evidence.Worked[(venue, exDate)] = new Adjustment(evidence, venue, exDate, premises, announced, live);
    }

    private AdjustmentDocument Work()
    {
        Series = Adjustments.Series.In(Snapshot, ExDate);
        foreach (var conflict in Rulings.Conflicts)
            Findings.Block($"{conflict}");
        DoubtAnnouncements();
        Payout = Payout.Of(announcements, Currency, Rulebook, Rulings, Findings);
        if (Rulings.Conflicts.Count == 0 && Findings.ReleasableHolds.Count == 0 && WhyNothingCounts() is { } nothing)
            return this.AsNotRequired(nothing);
        if (Payout is not { Special: > 0 } payout)
            return this.AsTerms();

        Findings.Step($"In {Currency} per share: special dividend D = {payout.Special}, ordinary dividend "
            + $"O = {payout.Ordinary}.");
        Plausibility.Check(this, payout, announcements);
        var amountIsDoubted = Findings.Status == TermsStatus.Held;
        CarrySeriesThroughEarlierAdjustments();
        var announcedOn = announcements.Where(MayCount).Min(each => each.AnnouncedOn);
        var threshold = new ThresholdTest(this, payout, announcedOn);
        if (threshold.Shortfall is { } shortfall && !amountIsDoubted)
            return this.AsNotRequired(shortfall);

        RequireSnapshot();
        var chosen = ClassesWithOpenInterest().Where(threshold.Reaches).ToList();
        if (chosen.Count == 0 && Snapshot?.AsOf >= LastCumDate && Findings.Status != TermsStatus.Held)
        {
            return this.AsNotRequired(Series.Count == 0
                ? "No series outlives the ex-date."
                : "The product has no open interest.");
        }

        Close = CloseJudgement.Of(this);
        Apply(payout, chosen);
        return this.AsTerms();
    }

    private void DoubtAnnouncements()
    {
        foreach (var history in live.Where(each => !Rulings.Dismisses(each.Id)))
        {
            if (history.Conflict is { } conflict)
                Findings.Block($"{conflict}");
            if (history.Disagreement is { } notices)
            {
                Findings.Hold(
                    "notices-" + notices,
                    $"The ISO notices for {history.Id} cancel or contradict the DividendAnnounced with that id.");
            }
        }

        foreach (var announcement in announcements.Where(each => !each.Confirmed))
            Findings.Wait($"Announcement {announcement.Id} is not confirmed.");
    }

    private bool MayCount(Announcement announcement) => announcement.Payments
        .Any(each => each.Amount != 0 && Payout.Counts(announcement, each, Rulebook, Rulings) != false);

    private string? WhyNothingCounts() => announcements switch
    {
        [] => "No announcement stands for this ex-date.",
        _ when announcements.Exists(MayCount) => null,
        _ when announcements.Exists(each => Rulings.KindOf(each.Id) is not null) =>
            "An operator ruled that the dividend is ordinary.",
        _ => $"There is no special dividend, and {Rulebook.Venue} does not adjust for ordinary ones.",
    };

    /// <summary>A snapshot states the terms of its own day, so each adjustment since then is applied first.</summary>
    private void CarrySeriesThroughEarlierAdjustments()
    {
        var earlier = Evidence.Standing.Select(each => each.ExDate).OfType<DateOnly>()
            .Where(day => day > Snapshot?.AsOf && day < ExDate).Distinct().Order()
            .Select(day => Of(Evidence, Rulebook.Venue, day, Premises with { ReferencePrice = null }))
            .LastOrDefault(each => each.Document is ContractTermsAdjusted);
        if (earlier is null)
            return;

        AdjustedSinceSnapshot = earlier.ExDate;
        Basis.UnionWith(earlier.Basis);
        if (earlier.Findings.Status == TermsStatus.Held)
            Findings.Block($"The snapshot predates the adjustment of {earlier.ExDate}, which is held.");
        else if (!earlier.HasTerms)
            Findings.Suspend($"The snapshot predates the adjustment of {earlier.ExDate}, which has no terms yet.");
        else
            Findings.Step($"The snapshot predates the adjustment of {earlier.ExDate}, whose terms are the starting point.");
        if (earlier.HasTerms)
            Series = [.. earlier.Series.Where(each => each.Listed.Expiry >= ExDate).Select(each => each.CarriedOn())];
    }

    private void RequireSnapshot()
    {
        if (SnapshotIsDisputed)
        {
            Findings.Block(
                $"Conflict: the snapshot of {Snapshot!.AsOf} arrived with different contents. Send a higher revision.");
        }

        if (!(Snapshot?.AsOf >= LastCumDate))
            Findings.Wait($"The snapshot of open interest on the last cum day, {LastCumDate}, has not arrived.");
        var unknown = Series.Where(each => each.Listed.DeliverableUnknown).Select(each => each.Before.Root).Distinct().ToList();
        if (unknown.Count > 0)
        {
            Findings.Hold("unknownDeliverable",
                $"The snapshot does not say what {unknown} delivers, so those series are left as they are.");
        }
    }

    private IEnumerable<Series> ClassesWithOpenInterest()
    {
        var known = Series.Where(each => !each.Listed.DeliverableUnknown);
        if (!Rulebook.SkipsClassesWithoutOpenInterest)
            return known;
        var open = Series.Where(each => each.Listed.OpenInterest > 0).Select(each => each.Before.Root).ToHashSet();
        foreach (var root in Series.Select(each => each.Before.Root).Distinct().Where(root => !open.Contains(root)))
            Findings.Step($"{root} has no open interest, and is left alone.");
        return known.Where(each => open.Contains(each.Before.Root));
    }

    private void Apply(Payout payout, List<Series> chosen)
    {
        if (Rulings.ReferencePrice is null)
            HoldOnClose();
        if (Rulebook.Method == AdjustmentMethod.Proportional)
            ReferencePrice = ReferencePriceRule.Of(this);
        if (Findings.Blocked)
            return;

        try
        {
            if (Rulebook.Method == AdjustmentMethod.Absolute)
            {
                AbsoluteMethod.Apply(this, payout, chosen);
            }
            else if (ReferencePrice is { } price)
            {
                Factor = ProportionalMethod.Apply(this, payout, price, chosen);
                Sensitivity = Findings.Status == TermsStatus.Final
                    ? null
                    : ProportionalMethod.Sensitivity(this, payout, price, chosen);
            }
        }
        catch (OverflowException)
        {
            Findings.Block($"The amounts are too large to be worked exactly. Check the sizes and prices.");
        }
    }

    private void HoldOnClose()
    {
        if (Rulebook.HoldsOnAbnormalClose && Close.Verdict == CloseVerdict.Abnormal)
            Findings.Hold("abnormalClose", $"The last cum day's price looks abnormal, and this rulebook holds on that.");
        if (Rulebook.HoldsOnUnjudgedClose && Close.Verdict == CloseVerdict.HistoryTooShort)
        {
            Findings.Hold("unjudgedClose",
                $"This rulebook needs the last cum day's price judged, and there are too few closes.");
        }
    }

    private string CurrencyWithoutSnapshot(string venue) =>
        Evidence.Closes.Where(each => each.Venue == venue && each.Date < ExDate).Select(each => each.Currency)
            .Min(StringComparer.Ordinal)
        ?? announcements.Select(each => each.FxRates is { Count: 1 } rate ? rate.Keys.First() : each.Currency)
            .FirstOrDefault(currency => currency is not null)
        ?? "";
}
