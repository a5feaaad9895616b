using System.Security.Cryptography;
using System.Text;

namespace CorpActions.Storage.Model;

/// <summary>The ends of one underlying's two hash chains. Locking this row is what serialises its work.</summary>
public sealed class ChainHead
{
    /// <summary>Rulebooks, and rejected input that names no underlying, are chained under this name.</summary>
    public const string NoUnderlying = "";

    public required string Underlying { get; init; }
    public long JournalSeq { get; set; }
    public byte[] JournalHash { get; set; } = [];
    public long DocumentSeq { get; set; }
    public byte[] DocumentHash { get; set; } = [];
}

/// <summary>A row whose hash covers every other column, and the hash of the row before it.</summary>
public abstract class ChainedRow
{
    public required string Underlying { get; init; }

    /// <summary>The place in the underlying's chain, from 1.</summary>
    public long Seq { get; set; }

    public required string Type { get; init; }

    /// <summary>JSON, byte for byte as the program wrote it.</summary>
    public required string Body { get; init; }

    /// <summary>Loaded as history: stored and audited, but not sent.</summary>
    public bool Backfill { get; init; }

    public byte[] Hash { get; set; } = [];

    public Message Read() => Wire.Deserialize(Encoding.UTF8.GetBytes(Body));

    /// <summary>
    /// SHA-256 over the previous hash and then each column as its length in bytes, a colon and its text, or a dash for
    /// null. Stored chains depend on this form, so it must never change.
    /// </summary>
    /// <param name="body">Its UTF-8, where the caller has that at hand.</param>
    internal byte[] HashAfter(byte[] previous, byte[]? body = null)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(previous);
        foreach (var column in (object?[])[Underlying, Seq, Type, (object?)body ?? Body, Backfill, .. OwnColumns()])
        {
            var bytes = column switch
            {
                null => null,
                byte[] raw => raw,
                string text => Encoding.UTF8.GetBytes(text),
                DateTimeOffset time => Encoding.UTF8.GetBytes(Say($"{time.UtcTicks}")),
                long[] numbers => Encoding.UTF8.GetBytes(string.Join(',', numbers)),
                _ => Encoding.UTF8.GetBytes(Say($"{column}")),
            };
            hash.AppendData(Encoding.UTF8.GetBytes(bytes is null ? "-" : Say($"{bytes.Length}:")));
            hash.AppendData(bytes ?? []);
        }

        return hash.GetHashAndReset();
    }

    private protected abstract object?[] OwnColumns();
}

/// <summary>A fact, a rulebook or a rejected input. Append-only.</summary>
public sealed class JournalEntry : ChainedRow
{
    public const string Rulebook = "Rulebook";
    public const string Rejection = "Rejection";

    /// <summary>A <see cref="FactFamily"/>, <see cref="Rulebook"/> or <see cref="Rejection"/>.</summary>
    public required string Family { get; init; }

    public string? Key { get; init; }
    public DateOnly? Date { get; init; }
    public int Revision { get; init; }

    /// <summary>Recognises the same input when it comes again.</summary>
    public required byte[] ContentHash { get; init; }

    /// <summary>The bytes of a rejected input.</summary>
    public byte[]? Original { get; init; }

    public required string Source { get; init; }
    public DateTimeOffset ReceivedAt { get; set; }

    private protected override object?[] OwnColumns() =>
        [Family, Key, Date, Revision, ContentHash, Original, Source, ReceivedAt];
}

/// <summary>One revision of one document. Append-only.</summary>
public sealed class DocumentRow : ChainedRow
{
    public required string DocumentId { get; init; }
    public int Revision { get; init; }
    public string? Venue { get; init; }
    public DateOnly? ExDate { get; init; }
    public required string Status { get; init; }

    /// <summary>The body without its long lists, for overviews.</summary>
    public required string Headline { get; init; }

    /// <summary>Of the body without its revision and changes.</summary>
    public required byte[] ContentHash { get; init; }

    /// <summary>The same, but for an alert, of its form before the money was added.</summary>
    public required byte[] DecidedHash { get; init; }

    public Guid MessageId { get; init; }

    /// <summary>How far the underlying's journal had come.</summary>
    public long JournalSeq { get; init; }

    /// <summary>The last rulebook entry that was in force.</summary>
    public long RulebookSeq { get; init; }

    /// <summary>The journal entries that the document rests on.</summary>
    public required long[] Facts { get; init; }

    public required string ProgramVersion { get; init; }
    public DateTimeOffset DecidedAt { get; init; }

    private protected override object?[] OwnColumns() =>
    [
        DocumentId, Revision, Venue, ExDate, Status, Headline, ContentHash, DecidedHash, MessageId, JournalSeq, RulebookSeq,
        Facts, ProgramVersion, DecidedAt,
    ];
}
