namespace CorpActions.Storage.Journal;

/// <summary>What one transaction did.</summary>
/// <param name="Stored">The inputs that were new. The others were in the journal already.</param>
/// <param name="Published">How many revisions were queued for the bus.</param>
public sealed record Receipt(IReadOnlyList<Incoming> Stored, int Published);

/// <summary>Commits facts, the documents that they change and those documents' outbox rows, all or nothing.</summary>
public static class Intake
{
    public static async Task<Receipt> StoreAsync(this Store store, IReadOnlyList<Incoming> inputs, CancellationToken token)
    {
        await using var ledger = await Ledger.OpenAsync(store, inputs.Select(input => input.Underlying), token);
        var fresh = await AppendAsync(ledger, inputs, token);
        if (fresh.Count == 0)
            return new Receipt([], 0);

        var facts = fresh.FindAll(input => input.Message is Fact);
        var siblings = await FactLoader.NeighboursAsync(ledger.Connection, facts.Select(input => (Fact)input.Message), token);
        var decider = new Decider(store, ledger);
        var exDates = await AffectedExDates.MarkAsync(ledger, facts, siblings, token);
        await decider.DecideAsync(exDates, token);
        await SnapshotDays.MarkAsync(ledger, exDates, facts, token);
        await decider.DecideUndatedAsync(facts, siblings, token);
        await ledger.CommitAsync(token);
        return new Receipt(fresh, ledger.Published);
    }

    /// <summary>Marks a rejection as resolved, once its input has been taken.</summary>
    public static async Task ResolveAsync(this Store store, JournalEntry rejection, CancellationToken token)
    {
        await using var ledger = await Ledger.OpenAsync(store, [rejection.Underlying], token);
        var standing = await StoredRevision.OfAsync(ledger.Connection, [rejection.Key!], token);
        var provenance = new Provenance(0, rejection.Backfill, null) { Facts = [rejection.Seq] };
        await new Reviser(ledger, standing, provenance).CloseAsync(standing, token);
        await ledger.CommitAsync(token);
    }

    private static async Task<List<Incoming>> AppendAsync(
        Ledger ledger, IReadOnlyList<Incoming> inputs, CancellationToken token)
    {
        var hashes = inputs.Select(input => input.ContentHash).ToArray();
        var known = await ledger.Db.Journal.Where(row => hashes.Contains(row.ContentHash))
            .Select(row => row.ContentHash).ToListAsync(token);
        var seen = known.Select(Convert.ToHexString).ToHashSet();
        var fresh = inputs.Where(input => seen.Add(Convert.ToHexString(input.ContentHash))).ToList();

        var snapshots = new List<(OpenInterestReported, long)>();
        foreach (var input in fresh)
        {
            var seq = ledger.Append(input.ToEntry()).Seq;
            if (input.Message is OpenInterestReported snapshot)
                snapshots.Add((snapshot, seq));
            if (input.Message is InputRejected rejected)
            {
                ledger.Publish(rejected, ContentHashes.Of(rejected),
                    new Provenance(0, input.Backfill, input.TraceParent) { Facts = [seq] });
            }
        }

        await ledger.Db.SaveChangesAsync(token);
        ledger.Db.ChangeTracker.Clear();
        await SnapshotCopy.WriteAsync(ledger.Connection, snapshots, token);
        return fresh;
    }
}
