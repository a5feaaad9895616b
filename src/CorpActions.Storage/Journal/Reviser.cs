namespace CorpActions.Storage.Journal;

/// <summary>Brings the stored documents into line with what was decided, by appending revisions.</summary>
internal sealed class Reviser(Ledger ledger, IEnumerable<StoredRevision> standing, Provenance provenance)
{
    private readonly Dictionary<string, StoredRevision> byId = standing.ToDictionary(row => row.DocumentId);

    /// <summary>Those of the standing documents that were not offered.</summary>
    public List<StoredRevision> Unoffered => [.. byId.Values];

    /// <param name="valued">It comes from a valuation, which adds to an alert without changing what was decided.</param>
    public async Task OfferAsync(Conclusion conclusion, LoadedFacts facts, bool valued, CancellationToken token)
    {
        var hash = ContentHashes.Of(conclusion.Document);
        byId.Remove(conclusion.Document.Id, out var row);
        if (hash.AsSpan().SequenceEqual(valued ? row?.ContentHash : row?.DecidedHash))
            return;
        var previous = row is null ? null : await row.ReadAsync(ledger.Connection, token);
        ledger.Publish(conclusion.Document.Following(previous), hash, provenance with
        {
            Facts = facts.SeqsOf(conclusion.Basis),
            DecidedHash = valued && conclusion.Document is AbnormalCloseDetected ? row?.DecidedHash : null,
        });
    }

    public async Task CloseAsync(IEnumerable<StoredRevision> rows, CancellationToken token)
    {
        foreach (var row in rows.Where(row => !row.IsClosed))
        {
            var previous = await row.ReadAsync(ledger.Connection, token);
            if (previous.Closed() is { } closed)
                ledger.Publish(closed.Following(previous), ContentHashes.Of(closed), provenance);
        }
    }
}
