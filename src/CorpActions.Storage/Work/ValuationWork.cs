using CorpActions.Storage.Journal;

namespace CorpActions.Storage.Work;

/// <summary>Values an ex-date outside any lock, and commits only if nothing has been decided on it meanwhile.</summary>
public static class ValuationWork
{
    private static readonly TimeSpan Lease = TimeSpan.FromSeconds(10);

    /// <summary>
    /// Takes the next valuation whose underlying has no terms waiting in the outbox, so that they reach the bus first.
    /// The claim is a lease that doubles with each attempt, from 10 seconds to about 10 minutes: a valuation that fails
    /// or is killed simply comes due again.
    /// </summary>
    public static async Task<ExDateRow?> ClaimValuationAsync(
        this Store store, CancellationToken token, int mostSeries = int.MaxValue)
    {
        var now = store.Now;
        await using var db = store.Open();
        var claimed = await db.ExDates.FromSql($"""
            UPDATE store.ex_dates
            SET value_at = {now} + {Lease} * 2 ^ least(valuation_attempts, 6),
                valuation_attempts = valuation_attempts + 1
            WHERE (underlying, ex_date) = (
                SELECT underlying, ex_date FROM store.ex_dates due
                WHERE value_at <= {now} AND valuation_series <= {mostSeries}
                    AND NOT EXISTS (
                        SELECT FROM store.outbox WHERE sent_at IS NULL AND underlying = due.underlying
                            AND (SELECT type FROM store.documents WHERE underlying = due.underlying AND seq = document_seq)
                                = 'ContractTermsAdjusted')
                ORDER BY backfill, value_at LIMIT 1 FOR UPDATE SKIP LOCKED)
            RETURNING *
            """).AsNoTracking().ToListAsync(token);
        return claimed.SingleOrDefault();
    }

    /// <summary>Keeps other workers off a valuation that outlasts its lease.</summary>
    /// <returns>False when it is done, or the ex-date has been decided again, so that its result is of no use.</returns>
    public static async Task<bool> RenewAsync(this Store store, ExDateRow claim, CancellationToken token)
    {
        await using var db = store.Open();
        return await db.Database.ExecuteSqlAsync($"""
            UPDATE store.ex_dates SET value_at = greatest(value_at, {store.Now + Lease})
            WHERE (underlying, ex_date, version) = ({claim.Underlying}, {claim.ExDate}, {claim.Version})
                AND value_at IS NOT NULL
            """, token) == 1;
    }

    public static async Task ValueAsync(this Store store, ExDateRow claim, int maxThreads, CancellationToken token)
    {
        var (facts, rules) = await LoadAsync(store, claim, token);
        var outcome = new Decide(facts.Facts, new Premises(rules.Rulebooks)).ExDate(claim.ExDate);
        // A thread of its own, so that the pool stays free for terms.
        var conclusions = await Task.Factory.StartNew(
            () => outcome.Valued(maxThreads, token), token, TaskCreationOptions.LongRunning, TaskScheduler.Default);

        await using var ledger = await Ledger.OpenAsync(store, [claim.Underlying], token);
        var stillCurrent = await ledger.Db.ExDates
            .Where(row => row.Underlying == claim.Underlying && row.ExDate == claim.ExDate && row.Version == claim.Version)
            .ExecuteUpdateAsync(set => set.SetProperty(row => row.ValueAt, (DateTimeOffset?)null), token) == 1;
        if (!stillCurrent || (await store.Rulebooks.InForceAsync(ledger.Connection, token)).Seq != rules.Seq)
            return;

        var standing = await StoredRevision.OnAsync(ledger.Connection, [(claim.Underlying, claim.ExDate)], token);
        var reviser = new Reviser(
            ledger, standing.SelectMany(rows => rows), new Provenance(rules.Seq, claim.Backfill, claim.TraceParent));
        foreach (var conclusion in conclusions.Where(each => each.Document is WindfallValued or AbnormalCloseDetected))
            await reviser.OfferAsync(conclusion, facts, valued: true, token);
        await reviser.CloseAsync(reviser.Unoffered.Where(row => row.Type == nameof(WindfallValued)), token);
        await ledger.CommitAsync(token);
    }

    /// <summary>One snapshot of each venue is valued.</summary>
    internal static int SeriesIn(IEnumerable<Fact> facts) =>
        facts.OfType<OpenInterestReported>().GroupBy(each => each.Venue).Sum(venue => venue.Max(each => each.Series.Count));

    private static async Task<(LoadedFacts, RulesInForce)> LoadAsync(Store store, ExDateRow claim, CancellationToken token)
    {
        await using var reading = await store.BeginReadingAsync(token);
        var loaded = await FactLoader.InLookbackAsync(reading, [(claim.Underlying, claim.ExDate)], new JournalAsOf(), token);
        return (loaded[claim.Underlying], await store.Rulebooks.InForceAsync(reading, token));
    }
}
