using CorpActions.Domain.Venues;

namespace CorpActions.Domain.Books;

/// <summary>The contracts that outlive an ex-date at one venue, with their terms going in.</summary>
/// <param name="Snapshots">The last before the ex-date. More than one is a conflict.</param>
internal sealed record Book(string StandardRoot, IReadOnlyList<OpenInterestReported> Snapshots, IReadOnlyList<Series> Series)
{
    private const decimal LepoStrike = 0.01m;

    public OpenInterestReported? Snapshot => Snapshots.Count > 0 ? Snapshots[0] : null;

    public IEnumerable<Series> Options => Series.Where(each => !each.IsFuture);

    public bool IsDisputed => Snapshots.Count > 1;

    /// <summary>The ex-date of another adjustment that came after the snapshot.</summary>
    public DateOnly? AdjustedSinceSnapshot { get; init; }

    /// <summary>A rough guide to the share's price. An adjusted class's strikes are none.</summary>
    public decimal? MiddleStrike => PlainStrikes.Order().ToList() is [_, ..] strikes ? strikes[strikes.Count / 2] : null;

    public IEnumerable<decimal> PlainStrikes => Series
        .Where(each => !each.IsFuture && !each.IsNonStandard(StandardRoot) && each.Before.Strike > LepoStrike)
        .Select(each => each.Before.Strike);

    public static Book In(string underlying, IReadOnlyList<OpenInterestReported> snapshots, DateOnly exDate, Rulebook rulebook)
    {
        var (standard, snapshot) = (rulebook.RootOf(underlying), snapshots.Count > 0 ? snapshots[0] : null);
        string RootOf(string? listed) => listed is null ? standard : rulebook.RootOf(listed);
        return new(standard, snapshots,
        [
            .. (snapshot?.Series ?? []).Where(it => it.Expiry >= exDate).Select(it => Books.Series.Of(it, RootOf(it.Root))),
            .. (snapshot?.Futures ?? []).Where(it => it.Expiry >= exDate).Select(it => Books.Series.Of(it, RootOf(it.Root))),
        ]);
    }

    /// <summary>
    /// The contracts as a later ex-date finds them, once their new terms have come into force. Those on another share now
    /// appear in its snapshots.
    /// </summary>
    public Book CarriedTo(DateOnly exDate) => this with
    {
        Series = [.. Series.Where(each => each is { CashSettlement: null, After.Security: null })
            .Select(each => each.CarriedOn())
            .Where(each => each.Listed.Expiry >= exDate)],
    };

    /// <summary>The first root with a digit that no class has, even one that has just expired.</summary>
    public Func<Series, string, string?> NewRoots()
    {
        var inUse = Series.Select(each => each.Class)
            .Concat(Snapshot?.Series.Select(each => (false, each.Root ?? StandardRoot)) ?? []).ToHashSet();
        return (series, stem) =>
            "123456789".Select(digit => stem + digit).FirstOrDefault(root => inUse.Add((series.IsFuture, root)));
    }
}
