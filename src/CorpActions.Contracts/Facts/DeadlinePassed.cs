namespace CorpActions.Contracts;

/// <summary>
/// The service's own note that an ex-date came with no final terms. It appears in the journal and its exports, and is
/// not taken from the bus.
/// </summary>
public sealed record DeadlinePassed : Fact
{
    public required DateOnly ExDate { get; init; }

    /// <summary>Absent when no venue was known, and the deadline went by UTC.</summary>
    public string? Venue { get; init; }
}
