using CorpActions.Storage.Journal;

namespace CorpActions.Storage.Work;

/// <summary>Compares snapshots outside any lock, so that terms never wait for it.</summary>
public static class ReconciliationWork
{
    private const int DaysAStep = 100;
    private static readonly TimeSpan Lease = TimeSpan.FromSeconds(10);

    /// <summary>The claim is a lease, so what fails or is killed comes due again.</summary>
    /// <returns>False when nothing is due.</returns>
    public static async Task<bool> ReconcileNextDueAsync(this Store store, CancellationToken token)
    {
        var now = store.Now;
        await using var db = store.Open();
        var claims = await db.ReconciliationsDue.FromSql($"""
            WITH next AS MATERIALIZED (
                SELECT underlying, venue, as_of FROM store.reconciliations_due WHERE due_at <= {now}
                ORDER BY backfill, due_at LIMIT {DaysAStep} FOR UPDATE SKIP LOCKED)
            UPDATE store.reconciliations_due due SET due_at = {now + Lease} FROM next
            WHERE (due.underlying, due.venue, due.as_of) = (next.underlying, next.venue, next.as_of)
            RETURNING due.*
            """).AsNoTracking().ToListAsync(token);
        if (claims.Count == 0)
            return false;
        await ReconcileAsync(store, claims, token);
        return true;
    }

    /// <summary>A batch that fails is halved, so that no day holds up the others.</summary>
    private static async Task ReconcileAsync(Store store, List<ReconciliationRow> claims, CancellationToken token)
    {
        try
        {
            List<SnapshotDay> notable;
            await using (var reading = await store.BeginReadingAsync(token))
            {
                var premises = new Premises((await store.Rulebooks.InForceAsync(reading, token)).Rulebooks);
                notable = await SnapshotDays.WorthALookAsync(reading, claims.ConvertAll(DayOf), premises, token);
            }

            await using (var db = store.Open())
                await FinishAsync(db, claims.FindAll(claim => !notable.Contains(DayOf(claim))), token);
            foreach (var claim in claims.Where(claim => notable.Contains(DayOf(claim))))
                await PublishAsync(store, claim, token);
        }
        catch (Exception error) when (claims.Count > 1 && !Store.IsOwnTrouble(error))
        {
            try
            {
                await ReconcileAsync(store, claims[..(claims.Count / 2)], token);
            }
            finally
            {
                await ReconcileAsync(store, claims[(claims.Count / 2)..], token);
            }
        }
    }

    private static async Task PublishAsync(Store store, ReconciliationRow claim, CancellationToken token)
    {
        var day = DayOf(claim);
        RulesInForce rules;
        (Conclusion? Conclusion, LoadedFacts Facts) result;
        await using (var reading = await store.BeginReadingAsync(token))
        {
            rules = await store.Rulebooks.InForceAsync(reading, token);
            result = await SnapshotDays.ReconcileAsync(reading, day, new JournalAsOf(), new Premises(rules.Rulebooks), token);
        }

        await using var ledger = await Ledger.OpenAsync(store, [day.Underlying], token);
        if (await FinishAsync(ledger.Db, [claim], token) == 0)
            return;
        var standing = await StoredRevision.OfAsync(ledger.Connection, [day.DocumentId], token);
        // Whoever has heard of a break must hear what became of it.
        var backfill = claim.Backfill && standing.TrueForAll(row => row.Backfill);
        var reviser = new Reviser(ledger, standing, new Provenance(rules.Seq, backfill, null));
        if (result.Conclusion is { } conclusion)
            await reviser.OfferAsync(conclusion, result.Facts, valued: false, token);
        await reviser.CloseAsync(reviser.Unoffered, token);
        await ledger.CommitAsync(token);
    }

    /// <summary>Leaves the days that have been marked again since, or are being marked now.</summary>
    private static Task<int> FinishAsync(StoreContext db, List<ReconciliationRow> claims, CancellationToken token) =>
        db.Database.ExecuteSqlAsync($"""
            DELETE FROM store.reconciliations_due WHERE (underlying, venue, as_of) IN (
                SELECT underlying, venue, as_of FROM store.reconciliations_due due
                JOIN unnest({claims.Column(it => it.Underlying)}, {claims.Column(it => it.Venue)},
                    {claims.Column(it => it.AsOf)}, {claims.Column(it => it.Mark)})
                    AS done (underlying, venue, as_of, mark) USING (underlying, venue, as_of, mark)
                FOR UPDATE OF due SKIP LOCKED)
            """, token);

    private static SnapshotDay DayOf(ReconciliationRow row) => new(row.Underlying, row.Venue, row.AsOf);
}
