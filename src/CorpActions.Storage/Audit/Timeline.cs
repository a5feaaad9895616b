using CorpActions.Domain.Audit;
using CorpActions.Storage.Queries;

namespace CorpActions.Storage.Audit;

/// <summary>One revision, and the facts that first counted in it.</summary>
/// <param name="Document">Without its long lists.</param>
public sealed record Episode(
    Document Document, DateTimeOffset DecidedAt, DateTimeOffset? SentAt, bool Backfill, string ProgramVersion,
    IReadOnlyList<ToldFact> NewFacts);

public sealed record ToldFact(long Seq, string Type, DateTimeOffset ReceivedAt, string Source, string Sentence);

/// <summary>An ex-date's story, from its first revision to its last.</summary>
public static class Timeline
{
    public static async Task<List<Episode>> OfAsync(
        StoreContext db, string underlying, DateOnly exDate, string? venue, CancellationToken token)
    {
        var revisions = await db.Documents
            .Where(row => row.Underlying == underlying && row.ExDate == exDate)
            .OrderBy(row => row.Seq)
            .Select(row => new
            {
                row.Venue,
                row.Headline,
                row.DecidedAt,
                row.Backfill,
                row.ProgramVersion,
                row.Facts,
                SentAt = db.Outbox.Where(sending => sending.Underlying == underlying && sending.DocumentSeq == row.Seq)
                    .Min(sending => sending.SentAt),
            })
            .ToListAsync(token);
        revisions.RemoveAll(row => row.Venue?.Equals(venue ?? row.Venue, StringComparison.OrdinalIgnoreCase) == false);

        var seqs = revisions.SelectMany(row => row.Facts).Distinct().ToArray();
        var untold = new Dictionary<long, ToldFact>();
        var entries = db.Journal.AsNoTracking().Where(row => row.Underlying == underlying && seqs.Contains(row.Seq));
        await foreach (var row in entries.AsAsyncEnumerable().WithCancellation(token))
            untold[row.Seq] = new ToldFact(row.Seq, row.Type, row.ReceivedAt, row.Source, Story.Tell((Fact)row.Read()));

        return revisions.ConvertAll(row => new Episode(
            StandingDocuments.Parse(row.Headline), row.DecidedAt, row.SentAt, row.Backfill,
                row.ProgramVersion,
            [.. row.Facts.Select(seq => untold.Remove(seq, out var fact) ? fact : null).OfType<ToldFact>()]));
    }
}
