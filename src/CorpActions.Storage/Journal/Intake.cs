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
        var siblings = await FactLoader.SharingKeysAsync(ledger.Db, facts.Select(input => (Fact)input.Message), token);
        var decider = new Decider(store, ledger);
        await decider.DecideAsync(await AffectedExDatesAsync(ledger, facts, siblings, token), token);
        await decider.DecideUndatedAsync(facts, siblings, token);
        await ledger.CommitAsync(token);
        return new Receipt(fresh, ledger.Published);
    }

    /// <summary>Marks a rejection as resolved, once its input has been taken.</summary>
    public static async Task ResolveAsync(this Store store, JournalEntry rejection, CancellationToken token)
    {
        await using var ledger = await Ledger.OpenAsync(store, [rejection.Underlying], token);
        var standing = await Reconciler.StandingAsync(ledger.Db.Standing.Where(row => row.DocumentId == rejection.Key), token);
        var provenance = new Provenance(0, rejection.Backfill, null) { Facts = [rejection.Seq] };
        await new Reconciler(ledger, standing, provenance).CloseAsync(standing, token);
        await ledger.CommitAsync(token);
    }

    private static async Task<List<Incoming>> AppendAsync(Ledger ledger, IReadOnlyList<Incoming> inputs, CancellationToken token)
    {
        var hashes = inputs.Select(input => input.ContentHash).ToArray();
        var known = await ledger.Db.Journal.Where(row => hashes.Contains(row.ContentHash)).Select(row => row.ContentHash).ToListAsync(token);
        var seen = known.Select(Convert.ToHexString).ToHashSet();
        var fresh = inputs.Where(input => seen.Add(Convert.ToHexString(input.ContentHash))).ToList();

        var snapshots = new List<(OpenInterestReported, long)>();
        foreach (var input in fresh)
        {
            var seq = ledger.Append(input.ToEntry()).Seq;
            if (input.Message is OpenInterestReported snapshot)
                snapshots.Add((snapshot, seq));
            if (input.Message is InputRejected rejected)
                ledger.Publish(rejected, Ledger.ContentHashOf(rejected), new Provenance(0, input.Backfill, input.TraceParent) { Facts = [seq] });
        }

        await ledger.Db.SaveChangesAsync(token);
        ledger.Db.ChangeTracker.Clear();
        await SnapshotCopy.WriteAsync(ledger.Db.Connection, snapshots, token);
        return fresh;
    }

    private static async Task<List<ExDateRow>> AffectedExDatesAsync(
        Ledger ledger, List<Incoming> inputs, Dictionary<string, LoadedFacts> siblings, CancellationToken token)
    {
        var reaches = (
            from input in inputs
            let place = Reach.PlaceOf((Fact)input.Message)
            let related = Reach.FollowsKey(place.Family) ? siblings[input.Underlying].WithKeyOf(place) : [(Fact)input.Message]
            let range = Reach.ExDatesAffectedBy(related)
            where range is not null
            select (Input: input, Range: range.Value, Named: Reach.ExDatesIn(related).ToList())).ToList();
        if (reaches.Count == 0)
            return [];

        var underlyings = reaches.Select(each => each.Input.Underlying).Distinct().ToArray();
        var (from, to) = (reaches.Min(each => each.Range.From), reaches.Max(each => each.Range.To));
        var rows = (await ledger.Db.ExDates.Where(row => underlyings.Contains(row.Underlying) && row.ExDate >= from && row.ExDate <= to)
            .ToListAsync(token)).GroupBy(row => row.Underlying).ToDictionary(own => own.Key, own => own.ToList());

        var (today, affected) = (DateOnly.FromDateTime(ledger.Now.UtcDateTime), new HashSet<ExDateRow>());
        foreach (var (input, range, named) in reaches)
        {
            rows.TryAdd(input.Underlying, []);
            var own = rows[input.Underlying];
            foreach (var exDate in named.Where(day => !own.Exists(row => row.ExDate == day)))
                own.Add(ledger.Db.ExDates.Add(new ExDateRow { Underlying = input.Underlying, ExDate = exDate, Backfill = exDate < today }).Entity);
            foreach (var row in own.Where(row => range.Contains(row.ExDate)))
            {
                // Once an ex-date is live it stays so: whoever holds its terms must hear of every change to them.
                // The closes and dividends that follow a backfilled ex-date do not make it live.
                row.Backfill &= input.Backfill || IsSequel((Fact)input.Message, named, row.ExDate);
                row.TraceParent = input.TraceParent;
                row.AnnouncedAt = named.Contains(row.ExDate) ? ledger.Now : row.AnnouncedAt;
                affected.Add(row);
            }
        }

        return [.. affected.OrderBy(row => row.ExDate)];
    }

    private static bool IsSequel(Fact fact, List<DateOnly> named, DateOnly exDate) => Reach.PlaceOf(fact) switch
    {
        { Family: FactFamily.Close or FactFamily.ValuationInputs, Date: var day } => day >= exDate,
        { Family: FactFamily.Announcement } => named.TrueForAll(day => day > exDate),
        _ => false,
    };
}
