using CorpActions.Domain.Events;
using CorpActions.Storage.Journal;

namespace CorpActions.Storage.Queries;

/// <summary>One adjustment's standing documents, whole, and the facts within its reach.</summary>
public sealed record Dossier(
    AdjustmentDocument Adjustment, IReadOnlyList<Document> Documents, IReadOnlyCollection<Fact> Facts, Premises Premises)
{
    public Decide Decide => new(Facts, Premises);

    public IEnumerable<Decision> Decisions => Decision.In(Facts).Where(each => each.IsAbout(Adjustment));

    /// <summary>Call it inside a transaction.</summary>
    public static async Task<Dossier?> OfAsync(
        Store store, StoreContext db, string underlying, string venue, DateOnly exDate, CancellationToken token)
    {
        var premises = new Premises((await store.Rulebooks.InForceAsync(db.Connection, token)).Rulebooks);
        venue = premises.Rulebooks.Venues.FirstOrDefault(each => each.Equals(venue, StringComparison.OrdinalIgnoreCase))
            ?? venue;
        var bodies = await db.Standing.Where(row => row.Underlying == underlying && row.ExDate == exDate && row.Venue == venue)
            .Select(row => row.Body).ToListAsync(token);
        var documents = bodies.ConvertAll(StandingDocuments.Parse);
        if (documents.OfType<AdjustmentDocument>().SingleOrDefault() is not { } adjustment)
            return null;
        var loaded = await FactLoader.InLookbackAsync(db.Connection, [(underlying, exDate)], new JournalAsOf(), token);
        return new Dossier(adjustment, documents, loaded[underlying].Facts, premises);
    }
}
