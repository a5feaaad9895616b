using System.Buffers;
using System.Text;

namespace CorpActions.Formats.Files;

/// <summary>A seekable stream with its encoding worked out: the one place where bytes become text.</summary>
internal sealed class TextFile
{
    public const int StartLength = 1 << 14;

    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    // UTF-32's mark begins with UTF-16's, so it comes first.
    private static readonly Encoding[] Marked =
        [Encoding.UTF8, Encoding.UTF32, new UTF32Encoding(true, true), Encoding.Unicode, Encoding.BigEndianUnicode];

    private readonly ReadOnlyMemory<byte> head;
    private readonly Encoding? marked;

    public TextFile(Stream stream, string name)
    {
        (Stream, Name, Length) = (stream, name, stream.Length);
        head = InMemory is { } bytes ? bytes.AsMemory(0, Math.Min(bytes.Count, StartLength)) : Bytes(StartLength);
        marked = Array.Find(Marked, each => Head.StartsWith(each.Preamble));
    }

    public Stream Stream { get; }
    public string Name { get; }
    public long Length { get; }

    public ReadOnlySpan<byte> Head => head.Span;

    /// <summary>The first few thousand characters, after any white space, to recognise the format by.</summary>
    public string Start => field ??= (IsAscii(Head) ? Encoding.UTF8 : Encoding)
        .GetString(Head[MarkLength..]).TrimStart('\uFEFF').TrimStart();

    /// <summary>All the bytes, where they can be had without a copy.</summary>
    public ArraySegment<byte>? InMemory =>
        Stream is MemoryStream memory && memory.TryGetBuffer(out var bytes) ? bytes : default(ArraySegment<byte>?);

    /// <summary>The same, where they need no decoding.</summary>
    public ReadOnlyMemory<byte>? Ascii =>
        InMemory is { } bytes && IsAscii(bytes) ? bytes.AsMemory() : default(ReadOnlyMemory<byte>?);

    /// <summary>The file is not Unicode, so its code page is an assumption.</summary>
    public bool AssumedWindows1252 => ReferenceEquals(Encoding, Windows1252);

    private int MarkLength => marked?.Preamble.Length ?? 0;

    private Encoding Encoding => field ??= marked ?? Head switch
    {
        [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => Ascii is not null || Head.Count((byte)0) > 2 || !IsMostlyNotUtf8() ? Encoding.UTF8 : Windows1252,
    };

    public string At(long? line) => line is null ? Name : $"{Name}:{line}";

    /// <summary>Reads from the beginning. Disposing of the reader leaves the stream open.</summary>
    public StreamReader OpenText()
    {
        var encoding = Encoding;
        Stream.Position = MarkLength;
        return new StreamReader(Stream, encoding, false, 1 << 16, leaveOpen: true);
    }

    public Stream OpenUtf8()
    {
        var encoding = Encoding;
        Stream.Position = MarkLength;
        return encoding is UTF8Encoding
            ? Stream
            : Encoding.CreateTranscodingStream(Stream, encoding, Encoding.UTF8, leaveOpen: true);
    }

    /// <summary>Rejects the file, and keeps all of it or, past the limit, none: a part could pass as whole.</summary>
    public Rejected Reject(string reason, long? line = null) =>
        new(reason, At(line), Length <= Limits.MessageBytes ? Bytes(Limits.MessageBytes) : default);

    /// <summary>Zeros would mean a wider encoding.</summary>
    private static bool IsAscii(ReadOnlySpan<byte> bytes) => !bytes.ContainsAnyExceptInRange((byte)1, (byte)127);

    private byte[] Bytes(int most)
    {
        var bytes = new byte[Math.Min(Length, most)];
        Stream.Position = 0;
        Stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        return bytes;
    }

    /// <summary>
    /// True when bytes above ASCII occur and are mostly not UTF-8. One damaged byte in UTF-8 text must not change how
    /// the rest is read.
    /// </summary>
    private bool IsMostlyNotUtf8()
    {
        var (valid, invalid, kept) = (0L, 0L, 0);
        var buffer = new byte[Math.Min(Length + 4, 1 << 16)];
        Stream.Position = 0;
        while (Stream.Read(buffer.AsSpan(kept)) is > 0 and var read)
        {
            var rest = buffer.AsSpan(0, kept + read);
            kept = 0;
            while (rest.IndexOfAnyExceptInRange((byte)0, (byte)127) is >= 0 and var at)
            {
                var status = Rune.DecodeFromUtf8(rest[at..], out _, out var length);
                if (status == OperationStatus.NeedMoreData)
                {
                    rest[at..].CopyTo(buffer);
                    kept = length;
                    break;
                }

                valid += status == OperationStatus.Done ? 1 : 0;
                invalid += status == OperationStatus.Done ? 0 : 1;
                rest = rest[(at + length)..];
            }
        }

        return invalid + kept > valid;
    }
}
