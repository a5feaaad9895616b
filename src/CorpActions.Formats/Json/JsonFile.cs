using CorpActions.Formats.Files;

namespace CorpActions.Formats.Json;

internal static class JsonFile
{
    /// <summary>An MT564 opens with a brace too, but then has a block number.</summary>
    public static bool Recognises(string start) =>
        start is ['[', ..] or ['{', not (>= '1' and <= '5'), ..] or "{" || start.Contains("\n{\"");

    /// <param name="wanted">Passes over the messages that it refuses, unparsed.</param>
    public static IEnumerable<Reading> Read(TextFile file, ReadOptions options, Predicate<byte[]>? wanted = null)
    {
        using var splitter = new JsonSplitter(file.OpenUtf8());
        while (splitter.Next() is { } message)
        {
            if (wanted?.Invoke(message) != false)
                yield return JsonMessage.Read(message, null, file.At(splitter.StartLine), options, splitter.StartLine);
        }

        if (splitter.InArray)
            yield return file.Reject("the JSON array is never closed; the file may have been cut short");
    }
}
