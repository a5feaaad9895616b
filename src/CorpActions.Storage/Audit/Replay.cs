using System.Runtime.CompilerServices;
using CorpActions.Domain.Audit;
using CorpActions.Domain.Venues;
using CorpActions.Storage.Journal;

namespace CorpActions.Storage.Audit;

/// <summary>One way in which a published document differs from what the journal gives now.</summary>
public sealed record Difference(string DocumentId, int? Revision, string What);

/// <summary>Decides again from the journal, in one read-only transaction, a page of ex-dates at a time.</summary>
public sealed class Replay(Store store, Selection selection)
{
    private const int PageSize = 32;

    /// <summary>From the stored rulebooks to what Decide goes by.</summary>
    public Func<Rulebooks, Premises> Premises { get; init; } = rulebooks => new Premises(rulebooks);

    public DateTimeOffset? ReceivedBy { get; init; }
    public bool TermsOnly { get; init; }

    /// <summary>Also decides each earlier revision, from the journal and the rulebooks as they then stood.</summary>
    public bool EveryRevision { get; init; }

    /// <summary>The share of the ex-dates that is done.</summary>
    public IProgress<double>? Progress { get; init; }

    public int ExDates { get; private set; }
    public int Documents { get; private set; }

    public async IAsyncEnumerable<Difference> DifferencesAsync([EnumeratorCancellation] CancellationToken token = default)
    {
        await using var db = store.Open();
        await foreach (var (row, decide, standing) in ExDatesAsync(db, token))
        {
            // A valuation that is still due is not a difference.
            var valued = !TermsOnly && row.ValueAt is null;
            var outcome = decide.ExDate(row.ExDate);
            var decided = (valued ? outcome.Valued(maxThreads: 0, token) : outcome.Conclusions).ConvertAll(each => each.Document);
            var published = standing.Where(each => valued || each.Type != nameof(WindfallValued));
            foreach (var difference in await CompareAsync(db, published, decided, valued, token))
                yield return difference;
            foreach (var difference in EveryRevision ? await CompareHistoryAsync(db, row, token) : [])
                yield return difference;
        }
    }

    /// <summary>For a what-if: each ex-date's documents as published, and as decided now.</summary>
    public async IAsyncEnumerable<(List<Document> Published, List<Document> Decided)> SideBySideAsync(
        [EnumeratorCancellation] CancellationToken token = default)
    {
        await using var db = store.Open();
        await foreach (var (row, decide, standing) in ExDatesAsync(db, token))
        {
            var published = new List<Document>();
            foreach (var each in standing.Where(each => !each.IsClosed))
                published.Add(await each.ReadAsync(db, token));
            var outcome = decide.ExDate(row.ExDate);
            yield return (published, (TermsOnly ? outcome.Conclusions : outcome.Valued(maxThreads: 0, token)).ConvertAll(each => each.Document));
        }
    }

    private async IAsyncEnumerable<(ExDateRow, Decide, IEnumerable<StandingRow>)> ExDatesAsync(
        StoreContext db, [EnumeratorCancellation] CancellationToken token)
    {
        await using var reading = await db.BeginReadingAsync(token);
        var premises = Premises((await store.Rulebooks.InForceAsync(db, token)).Rulebooks);
        var cutoff = new Cutoff { ReceivedAt = ReceivedBy, SnapshotDay = premises.KnownOn };
        var total = await selection.Of(db.ExDates).CountAsync(token);
        for (var page = await PageAfterAsync(db, null, token); page.Count > 0; page = await PageAfterAsync(db, page[^1], token))
        {
            var wanted = page.ConvertAll(row => (row.Underlying, row.ExDate));
            var loaded = await FactLoader.WithinReachAsync(db, wanted, cutoff, token);
            var standing = await Reconciler.StandingOnAsync(db, wanted, token);
            foreach (var own in page.GroupBy(row => row.Underlying))
            {
                var decide = new Decide(loaded[own.Key].Facts, premises);
                foreach (var row in own)
                    yield return (row, decide, standing[(row.Underlying, row.ExDate)]);
            }

            ExDates += page.Count;
            Progress?.Report((double)ExDates / total);
        }
    }

    private Task<List<ExDateRow>> PageAfterAsync(StoreContext db, ExDateRow? last, CancellationToken token)
    {
        var (underlying, exDate) = (last?.Underlying ?? "", last?.ExDate ?? DateOnly.MinValue);
        return selection.Of(db.ExDates)
            .Where(row => EF.Functions.GreaterThan(ValueTuple.Create(row.Underlying, row.ExDate), ValueTuple.Create(underlying, exDate)))
            .OrderBy(row => row.Underlying).ThenBy(row => row.ExDate).Take(PageSize).ToListAsync(token);
    }

    private async Task<List<Difference>> CompareAsync(
        StoreContext db, IEnumerable<StandingRow> standing, List<Document> decided, bool valued, CancellationToken token)
    {
        var (differences, unmatched) = (new List<Difference>(), standing.ToDictionary(row => row.DocumentId));
        foreach (var document in decided)
        {
            Documents++;
            if (!unmatched.Remove(document.Id, out var row))
                differences.Add(new Difference(document.Id, null, "follows from the journal, but was never published"));
            else if (!Ledger.ContentHashOf(document).AsSpan().SequenceEqual(valued ? row.ContentHash : row.DecidedHash))
                differences.AddRange(Compare(await row.ReadAsync(db, token), document, valued));
        }

        differences.AddRange(unmatched.Values.Where(row => !row.IsClosed).Select(row => Unfounded(row.DocumentId, null)));
        return differences;
    }

    private async Task<List<Difference>> CompareHistoryAsync(StoreContext db, ExDateRow exDate, CancellationToken token)
    {
        var differences = new List<Difference>();
        var revisions = await db.Documents
            .Where(row => row.Underlying == exDate.Underlying && row.ExDate == exDate.ExDate)
            .Where(row => db.Documents.Any(next => next.DocumentId == row.DocumentId && next.Revision == row.Revision + 1))
            .Where(row => !Revisions.ClosedStatuses.Contains(row.Status) && !(TermsOnly && row.Type == nameof(WindfallValued)))
            .OrderBy(row => row.Seq).Select(row => row.Seq).ToListAsync(token);
        foreach (var seq in revisions)
        {
            Documents++;
            var row = await db.Documents.SingleAsync(each => each.Underlying == exDate.Underlying && each.Seq == seq, token);
            var rules = await RulebookJournal.UpToAsync(db, row.RulebookSeq, token);
            var loaded = await FactLoader.WithinReachAsync(db, [(row.Underlying, exDate.ExDate)], new Cutoff { Seq = row.JournalSeq }, token);
            var outcome = new Decide(loaded[row.Underlying].Facts, Premises(rules.Rulebooks)).ExDate(exDate.ExDate);
            var published = (Document)row.Read();
            var valued = !TermsOnly && published is WindfallValued or AbnormalCloseDetected { Totals: not null };
            var decided = (valued ? outcome.Valued(maxThreads: 0, token) : outcome.Conclusions).Find(each => each.Document.Id == published.Id);
            differences.AddRange(decided is null ? [Unfounded(row.DocumentId, row.Revision)] : Compare(published, decided.Document, valued));
        }

        return differences;
    }

    private static IEnumerable<Difference> Compare(Document published, Document decided, bool valued)
    {
        var comparable = !valued && published is AbnormalCloseDetected alert ? alert with { Series = [] } : published;
        return Comparison.Between(comparable, decided).Select(what => new Difference(published.Id, published.Revision, what));
    }

    private static Difference Unfounded(string id, int? revision) =>
        new(id, revision, "was published, but does not follow from the journal");
}
