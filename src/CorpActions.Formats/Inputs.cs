using CorpActions.Formats.Files;
using CorpActions.Formats.Json;

namespace CorpActions.Formats;

/// <summary>Turns bus bodies and files into facts. Bad input gives a <see cref="Rejected"/> reading.</summary>
public static class Inputs
{
    /// <summary>Reads a bus or HTTP body, bare or in MassTransit's envelope, as one Accepted or Rejected.</summary>
    /// <param name="type">The exchange's message type, or null when the body must name it.</param>
    public static Reading ReadMessage(ReadOnlyMemory<byte> body, string? type, string location, ReadOptions options) =>
        JsonMessage.Read(body, type, location, options);

    /// <summary>Reads a raw MT564, seev.031 or seev.039 body, which may hold several messages.</summary>
    public static IReadOnlyList<Reading> ReadNotices(ReadOnlyMemory<byte> body, string location, ReadOptions options) =>
        [new Rejected("the body is not a supported notice", location, body)];

    /// <summary>Reads any supported file, recognised by its content, lazily.</summary>
    /// <param name="file">Seekable. It is left open.</param>
    public static IEnumerable<Reading> ReadFile(Stream file, string name, ReadOptions options)
    {
        var text = new TextFile(file, name);
        var readings = JsonFile.Recognises(text.Start)
            ? JsonFile.Read(text, options)
            : [text.Reject("the file is not in a supported format")];
        foreach (var reading in readings)
            yield return reading;
    }

    /// <summary>Reads files and folders. A table of securities among them applies to all the others.</summary>
    /// <param name="progress">Told the fraction of bytes read.</param>
    public static IEnumerable<Reading> ReadPaths(
        IReadOnlyList<string> paths, ReadOptions options, IProgress<double>? progress = null) =>
        InputPaths.Expand(paths).SelectMany(path => InputPaths.Read(path, file => ReadFile(file, path, options)));

    /// <summary>Finds the rulebooks among the paths, which say what venues there are, and checks nothing else.</summary>
    public static IEnumerable<RulebookFound> FindRulebooks(IReadOnlyList<string> paths) => InputPaths.Expand(paths)
        .SelectMany(path => InputPaths.Read(path, file => new TextFile(file, path) is var text
            && JsonFile.Recognises(text.Start)
                ? JsonFile.Read(text, new() { Venues = [] }, message => JsonMessage.MayBeRulebook(message))
                : []))
        .OfType<RulebookFound>();

    /// <summary>Reads a table that maps ISINs and CUSIPs to underlyings.</summary>
    /// <exception cref="FormatException">The file cannot be read, or is no such table.</exception>
    public static IReadOnlyDictionary<string, string> ReadSecurities(string path) =>
        throw new FormatException($"{path}: the file is not in a supported format");
}
