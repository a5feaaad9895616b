using System.Reflection;
using System.Text;
using Microsoft.EntityFrameworkCore.Storage;
using Npgsql;

namespace CorpActions.Storage.Journal;

/// <summary>What is recorded with a revision, beside the document itself.</summary>
internal sealed record Provenance(long RulebookSeq, bool Backfill, string? TraceParent)
{
    public long[] Facts { get; init; } = [];

    /// <summary>Given for an alert's money, which leaves the alert as decided.</summary>
    public byte[]? DecidedHash { get; init; }
}

/// <summary>One transaction that holds some underlyings' locks, and appends to their chains.</summary>
internal sealed class Ledger(Store store, StoreContext db, IDbContextTransaction transaction) : IAsyncDisposable
{
    /// <summary>Shared by all work, and taken alone only to adopt a rulebook.</summary>
    private const long RulebookLock = 0x436F7270_41637473;

    private static readonly string ProgramVersion =
        typeof(Ledger).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    private readonly List<(Guid MessageId, byte[] Body)> queued = [];
    private Dictionary<string, ChainHead> heads = [];

    public StoreContext Db => db;
    public NpgsqlConnection Connection => db.Connection;
    public DateTimeOffset Now { get; private set; }
    public int Published => queued.Count;

    public static async Task<Ledger> OpenAsync(
        Store store, IEnumerable<string> underlyings, CancellationToken token, bool alone = false)
    {
        var db = store.Open();
        try
        {
            var ledger = new Ledger(store, db, await db.Database.BeginTransactionAsync(token));
            if (alone)
                await db.Database.ExecuteSqlAsync($"SELECT pg_advisory_xact_lock({RulebookLock})", token);
            // Locks are taken in one order, so that batches cannot deadlock.
            var locked = await db.Heads.FromSql($"""
                INSERT INTO store.heads (underlying, journal_seq, journal_hash, document_seq, document_hash)
                SELECT name, 0, '', 0, ''
                FROM pg_advisory_xact_lock_shared({RulebookLock}), unnest({underlyings.Distinct().ToArray()}) AS name
                ORDER BY name COLLATE "C"
                ON CONFLICT (underlying) DO UPDATE SET journal_seq = heads.journal_seq
                RETURNING *
                """).AsNoTracking().ToListAsync(token);
            (ledger.heads, ledger.Now) = (locked.ToDictionary(head => head.Underlying), store.Now);
            return ledger;
        }
        catch
        {
            await db.DisposeAsync();
            throw;
        }
    }

    public JournalEntry Append(JournalEntry entry)
    {
        var head = heads[entry.Underlying];
        (entry.Seq, entry.ReceivedAt) = (++head.JournalSeq, Now);
        head.JournalHash = entry.Hash = entry.HashAfter(head.JournalHash);
        db.Journal.Add(entry);
        return entry;
    }

    /// <summary>Stores a numbered revision and, unless it is backfill, queues it for the bus.</summary>
    public void Publish(Document document, byte[] contentHash, Provenance provenance)
    {
        var (head, body) = (heads[document.Underlying], Wire.Serialize(document));
        var row = new DocumentRow
        {
            Underlying = document.Underlying,
            Seq = ++head.DocumentSeq,
            Type = document.Type,
            Body = Encoding.UTF8.GetString(body),
            Backfill = provenance.Backfill,
            DocumentId = document.Id,
            Revision = document.Revision,
            Venue = Filing.PlaceOf(document).Venue,
            ExDate = Filing.PlaceOf(document).ExDate,
            Status = Revisions.StatusOf(document),
            Headline = Encoding.UTF8.GetString(Wire.Serialize(WithoutLists(document))),
            ContentHash = contentHash,
            DecidedHash = provenance.DecidedHash ?? contentHash,
            MessageId = Guid.CreateVersion7(Now),
            JournalSeq = head.JournalSeq,
            RulebookSeq = provenance.RulebookSeq,
            Facts = provenance.Facts,
            ProgramVersion = ProgramVersion,
            DecidedAt = Now,
        };
        head.DocumentHash = row.Hash = row.HashAfter(head.DocumentHash, body);
        db.Documents.Add(row);
        if (provenance.Backfill)
            return;
        queued.Add((row.MessageId, body));
        db.Outbox.Add(new OutboxRow
        {
            Underlying = row.Underlying,
            DocumentSeq = row.Seq,
            Document = row,
            QueuedAt = Now,
            TraceParent = provenance.TraceParent,
        });
    }

    public async Task CommitAsync(CancellationToken token)
    {
        await db.SaveChangesAsync(token);
        var all = heads.Values;
        await db.Database.ExecuteSqlAsync($"""
            UPDATE store.heads
            SET journal_seq = new.journal_seq, journal_hash = new.journal_hash,
                document_seq = new.document_seq, document_hash = new.document_hash
            FROM unnest({all.Column(it => it.Underlying)}, {all.Column(it => it.JournalSeq)},
                {all.Column(it => it.JournalHash)}, {all.Column(it => it.DocumentSeq)}, {all.Column(it => it.DocumentHash)})
                AS new (underlying, journal_seq, journal_hash, document_seq, document_hash)
            WHERE heads.underlying = new.underlying AND heads.underlying = ANY({all.Column(it => it.Underlying)})
            """, token);
        await transaction.CommitAsync(token);
        queued.ForEach(each => store.FreshBodies.Offer(each.MessageId, each.Body));
    }

    public async ValueTask DisposeAsync()
    {
        try
        {
            await transaction.DisposeAsync();
        }
        finally
        {
            await db.DisposeAsync();
        }
    }

    private static Document WithoutLists(Document document) => document switch
    {
        ContractTermsAdjusted it => it with { Series = [], Futures = null },
        AdjustmentRevoked it => it with { Series = [], Futures = null },
        WindfallValued it => it with { Series = [], Accounts = [], Expiries = [], EarlyExercise = [] },
        AbnormalCloseDetected it => it with { Series = [] },
        TermsReconciled it => it with { Differences = [] },
        _ => document,
    };
}
