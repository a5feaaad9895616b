using System.Runtime.CompilerServices;
using CorpActions.Domain.Audit;
using CorpActions.Domain.Venues;
using CorpActions.Storage.Journal;
using Npgsql;

namespace CorpActions.Storage.Audit;

/// <summary>One way in which a published document differs from what the journal gives now.</summary>
public sealed record Difference(string DocumentId, int? Revision, string What)
{
    internal static Difference Unpublished(string id) => new(id, null, "follows from the journal, but was never published");

    internal static Difference Unfounded(string id, int? revision) =>
        new(id, revision, "was published, but does not follow from the journal");
}

/// <summary>Decides again from the journal, in one read-only transaction, a page of ex-dates at a time.</summary>
public sealed class Replay(Store store, Selection selection)
{
    private static readonly string Selected = $"store.ex_dates WHERE {Selection.Condition("ex_date")}";

    private static readonly string PageAfter = $"""
        SELECT underlying, ex_date, value_at IS NOT NULL FROM {Selected} AND (underlying, ex_date) > (@name, @day)
        ORDER BY underlying, ex_date LIMIT 50
        """;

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

    private sealed record Listed(string Underlying, DateOnly ExDate, bool ValuationIsDue)
    {
        public (string, DateOnly) Key => (Underlying, ExDate);
    }

    /// <summary>One ex-date, decided again, beside what stands.</summary>
    /// <param name="Valued">False when valuations were left out, or one is still due, which is no difference.</param>
    private sealed record Replayed(Listed Row, bool Valued, List<Document> Decided, List<StoredRevision> Standing)
    {
        /// <summary>How many documents are left out of both lists, being the same.</summary>
        public int Agreed { get; private init; }

        public Replayed WithoutAgreed()
        {
            var agreed = Decided.Where(document => Standing.Find(row => row.DocumentId == document.Id) is { } row
                    && ContentHashes.Of(document).AsSpan().SequenceEqual(Valued ? row.ContentHash : row.DecidedHash))
                .Select(document => document.Id).ToList();
            return this with
            {
                Agreed = agreed.Count,
                Decided = Decided.FindAll(document => !agreed.Contains(document.Id)),
                Standing = Standing.FindAll(row => !agreed.Contains(row.DocumentId)),
            };
        }
    }

    public async IAsyncEnumerable<Difference> DifferencesAsync([EnumeratorCancellation] CancellationToken token = default)
    {
        await using var reading = await store.BeginReadingAsync(token);
        var premises = Premises((await store.Rulebooks.InForceAsync(reading, token)).Rulebooks);
        await foreach (var replayed in ExDatesAsync(reading, premises, isCheck: true, token))
        {
            foreach (var difference in await CompareAsync(reading, replayed, token))
                yield return difference;
            foreach (var difference in EveryRevision ? await CompareHistoryAsync(reading, replayed.Row, token) : [])
                yield return difference;
        }

        var reconciliations = new ReconciliationReplay(reading, selection, Premises, EveryRevision);
        await foreach (var difference in reconciliations.DifferencesAsync(premises, token))
            yield return difference;
        Documents += reconciliations.Documents;
    }

    /// <summary>For a what-if: each ex-date's documents as published, and as decided now.</summary>
    public async IAsyncEnumerable<(List<Document> Published, List<Document> Decided)> SideBySideAsync(
        [EnumeratorCancellation] CancellationToken token = default)
    {
        await using var reading = await store.BeginReadingAsync(token);
        var premises = Premises((await store.Rulebooks.InForceAsync(reading, token)).Rulebooks);
        await foreach (var replayed in ExDatesAsync(reading, premises, isCheck: false, token))
        {
            var published = new List<Document>();
            foreach (var each in replayed.Standing.Where(each => !each.IsClosed))
                published.Add(await each.ReadAsync(reading, token));
            yield return (published, replayed.Decided);
        }
    }

    /// <summary>Each page is decided on all cores while the next is being read.</summary>
    /// <param name="isCheck">Only differences are wanted, so what agrees need not be kept.</param>
    private async IAsyncEnumerable<Replayed> ExDatesAsync(
        NpgsqlConnection reading, Premises premises, bool isCheck, [EnumeratorCancellation] CancellationToken token)
    {
        var asOf = new JournalAsOf { ReceivedAt = ReceivedBy, SnapshotDay = premises.KnownOn };
        var total = Progress is null ? 0 : (await reading.Command($"SELECT count(*) FROM {Selected}", selection.Parameters)
            .ListAsync(row => row.GetInt64(0), token))[0];
        var (last, deciding) = ((Listed?)null, Task.FromResult(new List<Replayed>()));
        do
        {
            var page = await reading
                .Command(PageAfter, [.. selection.Parameters,
                    ("name", last?.Underlying ?? ""), ("day", last?.ExDate ?? default)])
                .ListAsync(row => new Listed(row.GetString(0), row.GetFieldValue<DateOnly>(1), row.GetBoolean(2)), token);
            var wanted = page.ConvertAll(row => row.Key);
            var stored = await FactLoader.StoredInLookbackAsync(reading, wanted, asOf, token);
            var standing = await StoredRevision.OnAsync(reading, wanted, token);

            IEnumerable<Replayed> DecideAgain(IGrouping<string, Listed> own)
            {
                var decide = new Decide(new LoadedFacts(stored[own.Key]).Facts, premises);
                foreach (var row in own)
                {
                    var (outcome, valued) = (decide.ExDate(row.ExDate), !TermsOnly && !(isCheck && row.ValuationIsDue));
                    var decided = valued ? outcome.Valued(maxThreads: 0, token) : outcome.Conclusions;
                    var replayed = new Replayed(row, valued, decided.ConvertAll(each => each.Document), [.. standing[row.Key]]);
                    yield return isCheck ? replayed.WithoutAgreed() : replayed;
                }
            }

            var previous = deciding;
            (last, deciding) = (page.LastOrDefault(), Task.Run(
                () => page.GroupBy(row => row.Underlying).AsParallel().AsOrdered().SelectMany(DecideAgain).ToList(), token));
            foreach (var replayed in await previous)
            {
                yield return replayed;
                ExDates++;
                Progress?.Report((double)ExDates / total);
            }
        }
        while (last is not null);
    }

    private async Task<List<Difference>> CompareAsync(NpgsqlConnection reading, Replayed replayed, CancellationToken token)
    {
        var (differences, valued) = (new List<Difference>(), replayed.Valued);
        var unmatched = replayed.Standing.Where(row => valued || row.Type != nameof(WindfallValued))
            .ToDictionary(row => row.DocumentId);
        Documents += replayed.Agreed + replayed.Decided.Count;
        foreach (var document in replayed.Decided)
        {
            differences.AddRange(unmatched.Remove(document.Id, out var row)
                ? Compare(await row.ReadAsync(reading, token), document, valued)
                : [Difference.Unpublished(document.Id)]);
        }

        differences.AddRange(unmatched.Values.Where(row => !row.IsClosed)
            .Select(row => Difference.Unfounded(row.DocumentId, null)));
        return differences;
    }

    private async Task<List<Difference>> CompareHistoryAsync(
        NpgsqlConnection reading, Listed exDate, CancellationToken token)
    {
        var differences = new List<Difference>();
        var superseded = (await StoredRevision.OnAsync(reading, [exDate.Key], token, everyRevision: true))[exDate.Key]
            .GroupBy(row => row.DocumentId).SelectMany(revisions => revisions.Skip(1))
            .Where(row => !row.IsClosed && !(TermsOnly && row.Type == nameof(WindfallValued)));
        foreach (var row in superseded.OrderBy(row => row.Seq))
        {
            Documents++;
            var rules = await RulebookJournal.UpToAsync(reading, row.RulebookSeq, token);
            var loaded = await FactLoader.InLookbackAsync(
                reading, [exDate.Key], new JournalAsOf { Seq = row.JournalSeq }, token);
            var outcome = new Decide(loaded[row.Underlying].Facts, Premises(rules.Rulebooks)).ExDate(exDate.ExDate);
            var published = await row.ReadAsync(reading, token);
            var valued = !TermsOnly && published is WindfallValued or AbnormalCloseDetected { Totals: not null };
            var decided = (valued ? outcome.Valued(maxThreads: 0, token) : outcome.Conclusions)
                .Find(each => each.Document.Id == published.Id);
            differences.AddRange(decided is null
                ? [Difference.Unfounded(row.DocumentId, row.Revision)]
                : Compare(published, decided.Document, valued));
        }

        return differences;
    }

    private static IEnumerable<Difference> Compare(Document published, Document decided, bool valued)
    {
        var comparable = !valued && published is AbnormalCloseDetected alert ? alert with { Series = [] } : published;
        return Comparison.Between(comparable, decided).Select(what => new Difference(published.Id, published.Revision, what));
    }
}
