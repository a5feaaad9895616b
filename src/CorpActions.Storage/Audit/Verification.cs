using System.Runtime.CompilerServices;

namespace CorpActions.Storage.Audit;

/// <summary>Checks the hash chains and the snapshot rows, and names the first fault in each.</summary>
/// <param name="earlier">A digest kept elsewhere. It shows a chain that was cut short or rebuilt since.</param>
public sealed class Verification(Store store, IReadOnlyList<ChainHead> earlier)
{
    /// <summary>The ends of all chains, as checked.</summary>
    public List<ChainHead> Digest { get; } = [];

    public IProgress<double>? Progress { get; init; }

    public async IAsyncEnumerable<string> FaultsAsync([EnumeratorCancellation] CancellationToken token = default)
    {
        await using var db = store.Open();
        await using var reading = await db.BeginReadingAsync(token);
        db.Database.SetCommandTimeout(0);
        var heads = await db.Heads.ToDictionaryAsync(head => head.Underlying, token);
        var kept = earlier.ToDictionary(head => head.Underlying);
        var named = await db.Journal.Select(row => row.Underlying).Union(db.Documents.Select(row => row.Underlying))
            .Union(db.SnapshotSeries.Select(row => row.Underlying)).Union(db.SnapshotPositions.Select(row => row.Underlying))
            .ToListAsync(token);
        var underlyings = named.Union(heads.Keys).Union(kept.Keys).Order(StringComparer.Ordinal).ToList();

        foreach (var underlying in underlyings)
        {
            var head = heads.GetValueOrDefault(underlying) ?? new ChainHead { Underlying = underlying };
            var then = kept.GetValueOrDefault(underlying) ?? new ChainHead { Underlying = underlying };
            var journal = await FirstBreakAsync(db.Journal, underlying, (head.JournalSeq, head.JournalHash),
                (then.JournalSeq, then.JournalHash), token);
            (string Table, string? Fault)[] checks =
            [
                ("journal", journal),
                ("documents", await FirstBreakAsync(db.Documents, underlying, (head.DocumentSeq, head.DocumentHash),
                    (then.DocumentSeq, then.DocumentHash), token)),
                ("snapshot rows", journal is null ? await FirstWrongSnapshotRowAsync(db, underlying, token) : null),
                ("ex-dates", await FirstUnlistedAsync(db, underlying, token)),
                ("outbox", await FirstUnqueuedAsync(db, underlying, token)),
            ];
            foreach (var (table, fault) in checks.Where(check => check.Fault is not null))
                yield return $"{table} of \"{underlying}\": {fault}";
            Digest.Add(head);
            Progress?.Report((double)Digest.Count / underlyings.Count);
        }
    }

    private static async Task<string?> FirstBreakAsync<T>(
        IQueryable<T> table, string underlying, (long Seq, byte[] Hash) head, (long Seq, byte[] Hash) kept,
        CancellationToken token)
        where T : ChainedRow
    {
        var (seq, hash) = (0L, Array.Empty<byte>());
        await foreach (var row in table.Where(row => row.Underlying == underlying).OrderBy(row => row.Seq)
            .AsAsyncEnumerable().WithCancellation(token))
        {
            if (row.Seq <= seq || row.Seq > head.Seq)
                return Say($"row {row.Seq} ({row.Type}) was inserted.");
            if (row.Seq > ++seq)
                return Say($"row {seq} was removed.");
            if (!row.HashAfter(hash).AsSpan().SequenceEqual(row.Hash))
                return Say($"row {seq} ({row.Type}) was changed, or is not the row that was written there.");
            hash = row.Hash;
            if (seq == kept.Seq && !hash.AsSpan().SequenceEqual(kept.Hash))
                return Say($"row {seq} differs from the digest: it or an earlier row was changed, and the chain rebuilt.");
        }

        if (seq < Math.Max(head.Seq, kept.Seq))
            return Say($"row {seq + 1} was removed, with any after it. There were {Math.Max(head.Seq, kept.Seq)}.");
        return hash.AsSpan().SequenceEqual(head.Hash)
            ? null
            : Say($"row {seq} or an earlier one was changed, and the chain rebuilt.");
    }

    private static async Task<string?> FirstWrongSnapshotRowAsync(StoreContext db, string underlying, CancellationToken token)
    {
        var seriesRows = db.SnapshotSeries.Where(row => row.Underlying == underlying);
        var positionRows = db.SnapshotPositions.Where(row => row.Underlying == underlying);
        var seqs = await db.Journal.Where(row => row.Underlying == underlying && row.Family == nameof(FactFamily.Snapshot))
            .Select(row => row.Seq).Union(seriesRows.Select(row => row.JournalSeq))
            .Union(positionRows.Select(row => row.JournalSeq))
            .OrderBy(seq => seq).ToListAsync(token);
        foreach (var seq in seqs)
        {
            var entry = await db.Journal.SingleOrDefaultAsync(
                row => row.Underlying == underlying && row.Seq == seq && row.Family == nameof(FactFamily.Snapshot), token);
            if (entry?.Read() is not OpenInterestReported snapshot)
                return Say($"rows were inserted for journal row {seq}, which is no snapshot.");
            var series = await seriesRows.Where(row => row.JournalSeq == seq).OrderBy(row => row.Ordinal).ToListAsync(token);
            var positions = await positionRows.Where(row => row.JournalSeq == seq)
                .OrderBy(row => row.SeriesOrdinal).ThenBy(row => row.Ordinal).ToListAsync(token);
            var fault = FirstMismatch("series", [.. SeriesRow.Of(snapshot, seq)], series)
                ?? FirstMismatch("position", [.. PositionRow.Of(snapshot, seq)], positions);
            if (fault is not null)
                return Say($"{fault}, in the snapshot of {snapshot.AsOf} at {snapshot.Venue} (journal row {seq}).");
        }

        return null;
    }

    private static string? FirstMismatch<T>(string name, List<T> journalled, List<T> stored)
    {
        var same = journalled.Zip(stored).TakeWhile(pair => Equals(pair.First, pair.Second)).Count();
        var what = stored.Count < journalled.Count ? "removed" : stored.Count > journalled.Count ? "inserted" : "changed";
        return same == journalled.Count && same == stored.Count ? null : Say($"{name} {same} was {what}");
    }

    /// <summary>Replay, deadlines and valuations all go by this list.</summary>
    private static async Task<string?> FirstUnlistedAsync(StoreContext db, string underlying, CancellationToken token) =>
        await db.Journal.Where(row => row.Underlying == underlying && row.Family == nameof(FactFamily.Announcement))
            .Where(row => !db.ExDates.Any(listed => listed.Underlying == underlying && listed.ExDate == row.Date))
            .MinAsync(row => row.Date, token) is { } exDate
            ? Say($"{exDate} was removed.")
            : null;

    private static async Task<string?> FirstUnqueuedAsync(StoreContext db, string underlying, CancellationToken token) =>
        await db.Documents.Where(row => row.Underlying == underlying && !row.Backfill)
            .Where(row => !db.Outbox.Any(sending => sending.Underlying == underlying && sending.DocumentSeq == row.Seq))
            .MinAsync(row => (long?)row.Seq, token) is { } seq
            ? Say($"the record of sending document row {seq} was removed.")
            : null;
}
