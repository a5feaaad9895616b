using CorpActions.Formats;

namespace CorpActions.Storage.Journal;

/// <summary>The one way in to the journal, for the bus, HTTP and retries alike.</summary>
/// <param name="ready">Ends once the schema is there and the rulebooks are journalled.</param>
public sealed class Reception(Store store, IReadOnlyDictionary<string, string>? securities, Task ready)
{
    public Store Store => store;

    public bool IsReady => ready.IsCompleted;

    public event Action<Receipt>? Committed;

    /// <summary>Reads input with the venues that the journal knows.</summary>
    public async Task<IReadOnlyList<Reading>> ReadAsync(Func<ReadOptions, IEnumerable<Reading>> read, CancellationToken token)
    {
        await ready.WaitAsync(token);
        List<Reading> Read(RulesInForce rules) =>
            [.. read(new ReadOptions { Venues = rules.Rulebooks.Venues, Securities = securities })];

        var known = store.Rulebooks.Latest;
        var readings = Read(known);
        if (!readings.OfType<Rejected>().Any())
            return readings;

        // Another worker may have added the venue since.
        var current = await store.RulesInForceAsync(token);
        return current.Seq == known.Seq ? readings : Read(current);
    }

    /// <summary>What of the readings goes into the journal. The service alone says when a deadline has passed.</summary>
    public static List<Incoming> ToInputs(
        IEnumerable<Reading> readings, string source, bool backfill, IReadOnlyDictionary<string, string>? defaults = null) =>
    [
        .. readings.Select(reading => reading switch
        {
            Accepted { Fact: not DeadlinePassed } accepted => Storable(new Incoming(accepted.Fact, source, backfill)),
            Rejected it => new Incoming(it.Reason, it.Underlying, it.Original, source, backfill, defaults),
            _ => null,
        }).OfType<Incoming>(),
    ];

    /// <summary>Stores all of the inputs or none.</summary>
    public async Task<Receipt> StoreAsync(IReadOnlyList<Incoming> inputs, CancellationToken token)
    {
        await ready.WaitAsync(token);
        var receipt = await store.StoreAsync(inputs, token);
        Committed?.Invoke(receipt);
        return receipt;
    }

    /// <summary>
    /// Reads a rejected input again and, if all of it can now be taken, stores it and resolves the rejection.
    /// </summary>
    /// <param name="admits">Whether the person retrying may bring in a fact.</param>
    /// <returns>Why it still cannot be taken, or null when it was.</returns>
    public async Task<string?> RetryAsync(string rejectionId, Func<Fact, bool> admits, CancellationToken token)
    {
        await using var db = store.Open();
        var entry = await db.Documents.Where(row => row.DocumentId == rejectionId && row.Revision == 1)
            .SelectMany(row => db.Journal.Where(each =>
                each.Underlying == row.Underlying && each.Family == JournalEntry.Rejection && each.Key == rejectionId))
            .AsNoTracking().SingleOrDefaultAsync(token);
        if (entry?.Original is not { } original)
            return "there is no rejected input with this id";

        var (inlet, defaults) =
            (Inlet.All.FirstOrDefault(each => each.Name == entry.Source), ((InputRejected)entry.Read()).Defaults);
        var readings = await ReadAsync(
            options => inlet?.Read(original, options)
                ?? Inputs.ReadFile(new MemoryStream(original), entry.Source, With(defaults, options)),
            token);
        var inputs = ToInputs(readings, "retry of " + rejectionId, entry.Backfill);
        if (inputs.Select(input => input.Message).OfType<InputRejected>().FirstOrDefault() is { } rejected)
            return rejected.Reason;
        if (inputs.Count == 0 || !inputs.TrueForAll(input => admits((Fact)input.Message)))
            return inputs.Count == 0 ? "it holds no facts" : "it holds a message that cannot be retried this way";

        await StoreAsync(inputs, token);
        await store.ResolveAsync(entry, token);
        return null;
    }

    private static ReadOptions With(IReadOnlyDictionary<string, string>? defaults, ReadOptions options) =>
        ReadOption.Parse(options, option => (option.Name, defaults?.GetValueOrDefault(option.Name) is { } text ? [text] : []));

    /// <summary>What could not be read back from an export is never taken.</summary>
    private static Incoming Storable(Incoming input) => input.Size <= Limits.StoredMessageBytes
        ? input
        : new(Limits.StoredMessageTooLarge, input.Underlying, Wire.Serialize(input.Message), input.Source, input.Backfill);
}
