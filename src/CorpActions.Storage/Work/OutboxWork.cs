namespace CorpActions.Storage.Work;

/// <summary>A stored revision on its way to the bus.</summary>
public sealed record Sending(
    OutboxRow Row, string Type, string DocumentId, int Revision, string Status, Guid MessageId, byte[] Body);

/// <summary>Hands stored revisions to a sender, and marks them sent only once it has the broker's confirmation.</summary>
public static class OutboxWork
{
    private const int BatchRows = 64;
    private const int BatchBytes = 8 << 20;

    private const string Claimed = """
        SELECT id, type, document_id, revision, status, message_id, CASE WHEN message_id <> ALL(@fresh) THEN body END
        FROM (
            SELECT id, documents.*, sum(octet_length(body)) OVER (ORDER BY id) - octet_length(body) AS bytes_before
            FROM store.outbox JOIN store.documents ON (documents.underlying, seq) = (outbox.underlying, document_seq)
            WHERE id = ANY(@ids)) sized
        WHERE bytes_before < @bytes ORDER BY id
        """;

    /// <param name="send">Gives whether the broker had a queue for the row, and throws when it did not confirm it.</param>
    /// <returns>How many rows were sent. After a failure it throws, having recorded the rows that did succeed.</returns>
    public static async Task<int> SendNextAsync(this Store store, Func<Sending, Task<bool>> send, CancellationToken token)
    {
        await using var db = store.Open();
        // The row locks keep other workers off, and vanish if this one dies.
        await using var transaction = await db.Database.BeginTransactionAsync(token);
        var claimed = await ClaimAsync(db, store.Now, store.FreshBodies.TakeAll(), token);
        if (claimed.Count == 0)
            return 0;

        var sendings = claimed.ConvertAll(each => send(each));
        await ((Task)Task.WhenAll(sendings)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        foreach (var (row, sending) in claimed.Select(each => each.Row).Zip(sendings))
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

    private static async Task<List<Sending>> ClaimAsync(
        StoreContext db, DateTimeOffset now, Dictionary<Guid, byte[]> fresh, CancellationToken token)
    {
        var claimed = await db.Outbox.FromSql($"""
            SELECT * FROM store.outbox WHERE sent_at IS NULL AND (retry_at IS NULL OR retry_at <= {now})
            ORDER BY id LIMIT {BatchRows} FOR UPDATE SKIP LOCKED
            """).ToListAsync(token);
        // One that has failed twice goes alone, so that a message which the broker refuses cannot fail the others.
        var rows = (claimed is [{ Attempts: > 1 }, ..] ? claimed.Take(1) : claimed.TakeWhile(row => row.Attempts <= 1))
            .ToDictionary(row => row.Id);
        return rows.Count == 0 ? [] : await db.Connection
            .Command(Claimed, ("ids", rows.Keys.ToArray()), ("fresh", fresh.Keys.ToArray()), ("bytes", BatchBytes))
            .ListAsync(
                it => new Sending(rows[it.GetInt64(0)], it.GetString(1), it.GetString(2), it.GetInt32(3), it.GetString(4),
                    it.GetGuid(5), fresh.GetValueOrDefault(it.GetGuid(5)) ?? it.GetFieldValue<byte[]>(6)),
                token);
    }
}
