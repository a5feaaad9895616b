namespace CorpActions.Storage.Work;

/// <summary>Hands stored revisions to a sender, and marks them sent only once it has the broker's confirmation.</summary>
public static class OutboxWork
{
    private const int BatchRows = 64;
    private const int BatchBytes = 8 << 20;

    /// <param name="send">Gives whether the broker had a queue for the row, and throws when it did not confirm it.</param>
    /// <returns>How many rows were sent. After a failure it throws, having recorded the rows that did succeed.</returns>
    public static async Task<int> SendNextAsync(this Store store, Func<OutboxRow, Task<bool>> send, CancellationToken token)
    {
        await using var db = store.Open();
        // The row locks keep other workers off, and vanish if this one dies.
        await using var transaction = await db.Database.BeginTransactionAsync(token);
        var rows = await ClaimAsync(db, store.Now, token);
        if (rows.Count == 0)
            return 0;

        var sendings = rows.ConvertAll(row => send(row));
        await ((Task)Task.WhenAll(sendings)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        foreach (var (row, sending) in rows.Zip(sendings))
        {
            row.Attempts++;
            if (sending.IsCompletedSuccessfully)
                (row.SentAt, row.Routed) = (store.Now, await sending);
            else
                row.RetryAt = store.Now.AddSeconds(Math.Min(row.Attempts, 30));
        }

        // Stopping now would have these rows sent twice.
        await db.SaveChangesAsync(CancellationToken.None);
        await transaction.CommitAsync(CancellationToken.None);
        return (await Task.WhenAll(sendings)).Length;
    }

    /// <summary>Queues published revisions again. They go out with their original message ids and bytes.</summary>
    public static async Task<int> ResendAsync(
        this Store store, StoreContext db, IQueryable<DocumentRow> documents, CancellationToken token)
    {
        var keys = await documents.Where(row => !row.Backfill).OrderBy(row => row.Underlying).ThenBy(row => row.Seq)
            .Select(row => new { row.Underlying, row.Seq }).ToListAsync(token);
        var now = store.Now;
        db.Outbox.AddRange(keys.Select(key =>
            new OutboxRow { Underlying = key.Underlying, DocumentSeq = key.Seq, QueuedAt = now }));
        return await db.SaveChangesAsync(token);
    }

    private static async Task<List<OutboxRow>> ClaimAsync(StoreContext db, DateTimeOffset now, CancellationToken token)
    {
        var claimed = await db.Outbox.FromSql($"""
            SELECT * FROM store.outbox WHERE sent_at IS NULL AND (retry_at IS NULL OR retry_at <= {now})
            ORDER BY id LIMIT {BatchRows} FOR UPDATE SKIP LOCKED
            """).ToListAsync(token);
        // One that has failed twice goes alone, so that a message which the broker refuses cannot fail the others.
        var ids = (claimed is [{ Attempts: > 1 }, ..] ? claimed.Take(1) : claimed.TakeWhile(row => row.Attempts <= 1))
            .Select(row => row.Id).ToArray();
        if (ids.Length == 0)
            return [];

        await db.Documents.FromSql($"""
            SELECT documents.* FROM (
                SELECT underlying, seq, sum(octet_length(body)) OVER (ORDER BY id) - octet_length(body) AS bytes_before
                FROM (SELECT id, underlying, document_seq AS seq FROM store.outbox WHERE id = ANY({ids})) claimed
                JOIN store.documents USING (underlying, seq)) sized
            JOIN store.documents USING (underlying, seq) WHERE bytes_before < {BatchBytes}
            """).LoadAsync(token);
        return claimed.FindAll(row => ids.Contains(row.Id) && row.Document is not null);
    }
}
