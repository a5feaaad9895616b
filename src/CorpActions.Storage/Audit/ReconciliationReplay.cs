using System.Runtime.CompilerServices;
using CorpActions.Domain.Audit;
using CorpActions.Domain.Venues;
using CorpActions.Storage.Journal;
using Npgsql;

namespace CorpActions.Storage.Audit;

/// <summary>Compares every stored snapshot with the one before it again, apart from those that are still due.</summary>
internal sealed class ReconciliationReplay(
    NpgsqlConnection reading, Selection selection, Func<Rulebooks, Premises> premisesOf, bool everyRevision)
{
    private static readonly string PageAfter = $"""
        SELECT DISTINCT underlying, key, date FROM store.journal listed
        WHERE family = 'Snapshot' AND underlying >= @name AND (underlying, date, key) > (@name, @day, @venue)
            AND {Selection.Condition("date")}
            AND EXISTS (
                SELECT FROM store.journal
                WHERE underlying = listed.underlying AND family = 'Snapshot' AND date < listed.date AND key = listed.key
                OFFSET 0)
            AND NOT EXISTS (
                SELECT FROM store.reconciliations_due due
                WHERE (due.underlying, due.venue, due.as_of) = (listed.underlying, listed.key, listed.date))
        ORDER BY underlying, date, key LIMIT 500
        """;

    public int Documents { get; private set; }

    public async IAsyncEnumerable<Difference> DifferencesAsync(
        Premises premises, [EnumeratorCancellation] CancellationToken token)
    {
        for (var page = await PageAfterAsync(null, token); page.Count > 0; page = await PageAfterAsync(page[^1], token))
        {
            foreach (var day in await SnapshotDays.WorthALookAsync(reading, page, premises, token))
            {
                foreach (var difference in await CompareAsync(day, premises, token))
                    yield return difference;
            }
        }
    }

    private Task<List<SnapshotDay>> PageAfterAsync(SnapshotDay? last, CancellationToken token) => reading
        .Command(PageAfter, [.. selection.Parameters,
            ("name", last?.Underlying ?? ""), ("day", last?.AsOf ?? default), ("venue", last?.Venue ?? "")])
        .ListAsync(row => new SnapshotDay(row.GetString(0), row.GetString(1), row.GetFieldValue<DateOnly>(2)), token);

    private async Task<List<Difference>> CompareAsync(SnapshotDay day, Premises premises, CancellationToken token)
    {
        var revisions = await StoredRevision.OfAsync(reading, [day.DocumentId], token, everyRevision);
        var differences = new List<Difference>();
        foreach (var (age, row) in revisions.DefaultIfEmpty().Index())
        {
            var (asOf, then) = age == 0 ? (new JournalAsOf(), premises) : (new JournalAsOf { Seq = row!.JournalSeq },
                premisesOf((await RulebookJournal.UpToAsync(reading, row.RulebookSeq, token)).Rulebooks));
            var decided = (await SnapshotDays.ReconcileAsync(reading, day, asOf, then, token)).Conclusion?.Document;
            var published = row is { IsClosed: false } ? await row.ReadAsync(reading, token) : null;
            Documents += decided is null ? 0 : 1;
            differences.AddRange((published, decided) switch
            {
                (null, null) => [],
                (null, _) => [Difference.Unpublished(day.DocumentId)],
                (_, null) => [Difference.Unfounded(day.DocumentId, published.Revision)],
                _ => Comparison.Between(published, decided)
                    .Select(what => new Difference(day.DocumentId, published.Revision, what)),
            });
        }

        return differences;
    }
}
