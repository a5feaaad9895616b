namespace CorpActions.Storage.Journal;

/// <summary>A fact as the journal has it, not yet read.</summary>
internal sealed record StoredFact(string Underlying, long Seq, bool IsAnnouncement, byte[] Body)
{
    public Fact Read() => (Fact)Wire.Deserialize(Body);
}

/// <summary>Some of one underlying's facts, each with its place in the journal.</summary>
internal sealed class LoadedFacts(IEnumerable<StoredFact> stored)
{
    private readonly Dictionary<Fact, long> seqs = stored.DistinctBy(each => each.Seq)
        .ToDictionary<StoredFact, Fact, long>(each => each.Read(), each => each.Seq, ReferenceEqualityComparer.Instance);

    private ILookup<string, Fact>? related;

    public IReadOnlyCollection<Fact> Facts => seqs.Keys;

    public void Add(Fact fact, long seq) => seqs.Add(fact, seq);

    public long[] SeqsOf(IEnumerable<Fact> facts) => [.. facts.Select(fact => seqs[fact]).Distinct().Order()];

    /// <summary>The facts that count together with an announcement or a decision.</summary>
    public List<Fact> RelatedTo(FactPlace place) => place.Family == FactFamily.Announcement
        ? [.. (related ??= Dependencies.Related(Facts))[place.Key!]]
        : [.. Facts.Where(fact => Filing.PlaceOf(fact) is var other && (other.Family, other.Key) == (place.Family, place.Key))];
}
