using System.Text;
using CorpActions.Formats.Checks;
using CorpActions.Formats.Files;

namespace CorpActions.Formats.Notices;

/// <summary>Reads a file or bus body of MT564 or ISO 20022 messages. A bad message costs only itself.</summary>
internal static class NoticeFile
{
    /// <summary>What SWIFT's batch formats, and joining files, leave between messages.</summary>
    private static readonly char[] Framing = [' ', '\t', '\r', '\n', '$', '\0', '\x01', '\x03', '\x1A', '\uFEFF'];

    public static bool Recognises(string start) => SeevEnvelope.Recognises(start) || Mt564.Recognises(start);

    public static IEnumerable<Reading> Read(TextFile file, ReadOptions options)
    {
        if (file.Stream.Length > Limits.NoticeFileBytes)
            return [file.Reject($"a file of notices is limited to {Limits.NoticeFileBytes >> 20} MiB; split it")];
        using var reader = file.OpenText();
        return Messages(file, reader.ReadToEnd(), options);
    }

    public static int LineEnds(ReadOnlySpan<char> text) => text.Count('\n') + text.Count('\r') - text.Count("\r\n");

    private static IEnumerable<Reading> Messages(TextFile file, string text, ReadOptions options)
    {
        var isXml = SeevEnvelope.Recognises(file.Start);
        List<int> starts = [.. isXml ? SeevEnvelope.Starts(text) : Mt564.Starts(text), text.Length];
        if (text[..starts[0]].Trim(Framing) is not ("" or "{4:") and var title)
            yield return new Remark($"{file.Name}: skipped {BadInputException.Quote(title)} before the first message");

        long line = 1 + LineEnds(text.AsSpan(0, starts[0]));
        var acknowledgements = 0;
        foreach (var (start, end) in starts.Zip(starts.Skip(1)))
        {
            var message = text[start..end].TrimEnd(Framing);
            if (Mt564.IsAcknowledgement(message))
            {
                acknowledgements++;
            }
            else
            {
                foreach (var reading in Attempt(file, message, line, () => isXml ? Xml(message) : Fin(message)))
                    yield return reading;
            }

            line += LineEnds(text.AsSpan(start..end));
        }

        if (acknowledgements == starts.Count - 1)
            yield return file.Reject("there is no MT564, only the network's acknowledgement of one");
        else if (acknowledgements > 0)
            yield return new Remark($"{file.Name}: network acknowledgements skipped: {acknowledgements}");

        List<Reading> Fin(string message) => Mt564.Read(message, line).Finish(file.At(line), options);

        List<Reading> Xml(string xml) =>
        [
            .. SeevEnvelope.Open(xml, line).SelectMany(each => Attempt(file, each.Text, each.Line, () =>
                Seev.Read(each.Message, each.Header, each.Text).Finish(file.At(each.Line), options))),
        ];
    }

    private static List<Reading> Attempt(TextFile file, string message, long line, Func<List<Reading>> read)
    {
        try
        {
            return message.Length > Limits.MessageBytes ? throw new BadInputException(Limits.MessageTooLarge) : read();
        }
        catch (BadInputException bad)
        {
            return [new Rejected(bad.Message, file.At(bad.Line ?? line), Encoding.UTF8.GetBytes(message))];
        }
    }
}
