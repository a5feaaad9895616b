using System.Security.Cryptography;
using System.Text;
using CorpActions.Domain.Venues;
using Npgsql;

namespace CorpActions.Storage.Journal;

/// <summary>The rulebooks that were journalled up to an entry.</summary>
public sealed record RulesInForce(long Seq, Rulebooks Rulebooks);

/// <summary>Workers decide by the rulebooks in the journal, never by their own files, so that all use the same.</summary>
public sealed class RulebookJournal
{
    private const string Entries =
        $"store.journal WHERE underlying = '{ChainHead.NoUnderlying}' AND family = '{JournalEntry.Rulebook}'";

    /// <summary>As last read from the database.</summary>
    public RulesInForce Latest { get; private set; } = new(0, new Rulebooks([]));

    internal async Task<RulesInForce> InForceAsync(NpgsqlConnection connection, CancellationToken token)
    {
        var known = Latest;
        // The sum keeps PostgreSQL from walking back through every rejection to find the last rulebook.
        var seqs = await connection.Command($"SELECT coalesce(max(seq + 0), 0) FROM {Entries}")
            .ListAsync(row => row.GetInt64(0), token);
        return seqs[0] == known.Seq ? known : Latest = await UpToAsync(connection, seqs[0], token);
    }

    internal static async Task<RulesInForce> UpToAsync(NpgsqlConnection connection, long seq, CancellationToken token) => new(
        seq,
        new Rulebooks(await connection.Command($"SELECT body, key FROM {Entries} AND seq <= @seq ORDER BY seq", ("seq", seq))
            .ListAsync(row => RulebookFile.Read(row.GetString(0), $"{row.GetString(1)} in the journal"), token)));

    /// <summary>Journals the versions that are new, and has the ex-dates that they govern decided again.</summary>
    /// <exception cref="RulebookException">A version that is in the journal has been edited.</exception>
    public static async Task<List<Rulebook>> AdoptAsync(Store store, Rulebooks offered, CancellationToken token)
    {
        await using var ledger = await Ledger.OpenAsync(store, [ChainHead.NoUnderlying], token, alone: true);
        var stored = (await store.Rulebooks.InForceAsync(ledger.Connection, token)).Rulebooks.All;
        var adopted = new List<Rulebook>();
        foreach (var rulebook in offered.All.OrderBy(each => each.Version))
        {
            var versions = stored.Where(each => each.Venue.Equals(rulebook.Venue, StringComparison.OrdinalIgnoreCase)).ToList();
            if (versions.Find(each => each.Version == rulebook.Version) is { } same)
            {
                // A user may have given this number to a version of their own before a release did.
                if (rulebook.Version == 1 || !Rulebooks.BuiltIn.All.Contains(rulebook))
                    RequireUnchanged(rulebook, same);
            }
            else
            {
                adopted.Add(await AppendAsync(
                    ledger, rulebook with { Venue = versions.FirstOrDefault()?.Venue ?? rulebook.Venue }, token));
            }
        }

        await ledger.CommitAsync(token);
        return adopted;
    }

    private static void RequireUnchanged(Rulebook offered, Rulebook stored)
    {
        var comparable = offered with { GovernsFrom = offered.GovernsFrom ?? stored.GovernsFrom };
        if (RulebookFile.Write(comparable) != RulebookFile.Write(stored))
        {
            throw new RulebookException(Say(
                $"Version {offered.Version} of {offered.Venue} differs from the one in the journal. Give an "
                    + $"edit a higher version."));
        }
    }

    private static async Task<Rulebook> AppendAsync(Ledger ledger, Rulebook rulebook, CancellationToken token)
    {
        // Unless the file itself asks, a version leaves alone every ex-date that is past or has final terms.
        var (db, today) = (ledger.Db, DateOnly.FromDateTime(ledger.Now.UtcDateTime));
        var settled = await db.Documents.Where(row =>
            row.Venue == rulebook.Venue && (row.Status == "final" || row.ExDate < today))
            .MaxAsync(row => row.ExDate, token);
        rulebook = rulebook with { GovernsFrom = rulebook.GovernsFrom ?? settled?.AddDays(1) };

        var body = RulebookFile.Write(rulebook);
        ledger.Append(new JournalEntry
        {
            Underlying = ChainHead.NoUnderlying,
            Type = JournalEntry.Rulebook,
            Family = JournalEntry.Rulebook,
            Key = rulebook.Venue,
            Date = rulebook.GovernsFrom,
            Revision = rulebook.Version,
            Body = body,
            ContentHash = SHA256.HashData(Encoding.UTF8.GetBytes(body)),
            Source = "start-up",
        });
        var from = rulebook.GovernsFrom ?? DateOnly.MinValue;
        await db.ExDates
            .Where(row => row.ExDate >= from && db.Documents.Any(document =>
                document.Underlying == row.Underlying && document.ExDate == row.ExDate && document.Venue == rulebook.Venue))
            .ExecuteUpdateAsync(set => set.SetProperty(row => row.DecideAt, ledger.Now), token);
        await SnapshotDays.MarkAsync(ledger, rulebook.Venue, from, token);
        return rulebook;
    }
}
