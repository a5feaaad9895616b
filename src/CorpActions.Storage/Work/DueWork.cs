using CorpActions.Storage.Journal;

namespace CorpActions.Storage.Work;

/// <summary>Decides the ex-dates whose time has come although no message has.</summary>
public static class DueWork
{
    private static readonly TimeSpan RetryAfter = TimeSpan.FromSeconds(10);

    /// <summary>Does one. Several workers may race for it: what the first did, the second finds already done.</summary>
    /// <returns>False when nothing is due.</returns>
    public static async Task<bool> DecideNextDueAsync(this Store store, CancellationToken token)
    {
        var now = store.Now;
        await using var db = store.Open();
        // Putting it off first keeps one that fails from blocking the others.
        var claimed = await db.ExDates.FromSql($"""
            UPDATE store.ex_dates SET decide_at = {now + RetryAfter}
            WHERE (underlying, ex_date) = (
                SELECT underlying, ex_date FROM store.ex_dates WHERE decide_at <= {now}
                ORDER BY decide_at LIMIT 1 FOR UPDATE SKIP LOCKED)
            RETURNING *
            """).AsNoTracking().ToListAsync(token);
        if (claimed is not [var due])
            return false;

        await using var ledger = await Ledger.OpenAsync(store, [due.Underlying], token);
        var rows = await ledger.Db.ExDates.Where(row => row.Underlying == due.Underlying && row.ExDate == due.ExDate)
            .ToListAsync(token);
        await new Decider(store, ledger).DecideAsync(rows, token);
        await ledger.CommitAsync(token);
        return true;
    }
}
