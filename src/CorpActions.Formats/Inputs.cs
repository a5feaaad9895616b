using CorpActions.Formats.Checks;
using CorpActions.Formats.Files;
using CorpActions.Formats.Json;
using CorpActions.Formats.Notices;
using CorpActions.Formats.Tables;

namespace CorpActions.Formats;

/// <summary>Turns bus bodies and files into facts. Bad input gives a <see cref="Rejected"/> reading.</summary>
public static class Inputs
{
    private const int FilesATask = 256;

    private static readonly ReadOptions NoVenues = new() { Venues = [] };

    private enum Format
    {
        Empty,
        Json,
        Notices,
        Table,
    }

    /// <summary>Reads a bus or HTTP body, bare or in MassTransit's envelope, as one Accepted or Rejected.</summary>
    /// <param name="type">The exchange's message type, or null when the body must name it.</param>
    public static Reading ReadMessage(ReadOnlyMemory<byte> body, string? type, string location, ReadOptions options) =>
        JsonMessage.Read(body, type, location, options);

    /// <summary>Reads a raw MT564, seev.031 or seev.039 body, which may hold several messages.</summary>
    public static IReadOnlyList<Reading> ReadNotices(ReadOnlyMemory<byte> body, string location, ReadOptions options)
    {
        if (body.Length > Limits.MessageBytes)
            return [new Rejected(Limits.MessageTooLarge, location, body)];
        using var stream = new MemoryStream(body.ToArray());
        var text = new TextFile(stream, location);
        if (!NoticeFile.Recognises(text.Start))
            return [new Rejected("the body is not an MT564, seev.031 or seev.039 message", location, body)];
        var readings = NoticeFile.Read(text, options).ToList();
        return readings is [Rejected only] ? [only with { Original = body }] : readings;
    }

    /// <summary>Reads any supported file, recognised by its content, lazily.</summary>
    /// <param name="file">Seekable. It is left open.</param>
    public static IEnumerable<Reading> ReadFile(Stream file, string name, ReadOptions options) =>
        RunSummary.Over(options, run =>
        {
            var text = new TextFile(file, name);
            if (Archive.Recognises(text))
                run = WithSecurities(run, securities => SecuritiesIn(text, options, securities));
            return Unpacked(text, each => ReadText(each, run));
        });

    /// <summary>Reads files and folders. A table of securities among them applies to all the others.</summary>
    /// <param name="progress">Told the fraction of bytes read.</param>
    public static IEnumerable<Reading> ReadPaths(
        IReadOnlyList<string> paths, ReadOptions options, IProgress<double>? progress = null) =>
        RunSummary.Over(options, run => ReadAll(paths, run, progress));

    /// <summary>Finds the rulebooks among the paths, which say what venues there are, and checks nothing else.</summary>
    public static IEnumerable<RulebookFound> FindRulebooks(IReadOnlyList<string> paths) => InputPaths.Expand(paths).ToList()
        .SelectAhead(
            path => InputPaths.Read(path, file => Search(
                new TextFile(file, path),
                text => JsonFile.MayBe(text.Head) && FormatOf(text) == Format.Json,
                text => JsonFile.Read(text, NoVenues, message => JsonMessage.MayBeRulebook(message))))
                .OfType<RulebookFound>().ToList(),
            FilesATask)
        .SelectMany(found => found);

    /// <summary>Reads a table that maps ISINs and CUSIPs to underlyings, and may give their lot sizes.</summary>
    /// <exception cref="FormatException">The file cannot be read, or is no such table.</exception>
    public static IReadOnlyDictionary<string, string> ReadSecurities(string path)
    {
        var securities = new SecurityList(NoVenues);
        if (SecuritiesAt(path, NoVenues, securities).OfType<Rejected>().FirstOrDefault() is { } first)
            throw new FormatException($"{first.Location}: {first.Reason}");
        return securities.IsEmpty
            ? throw new FormatException(
                $"{path}: a table of securities needs the columns underlying and isin or cusip, or contractSize")
            : securities;
    }

    /// <summary>Reads a small file, such as a layout, in whichever encoding a table may have.</summary>
    public static string ReadAllText(string path)
    {
        using var file = new MemoryStream(File.ReadAllBytes(path));
        using var reader = new TextFile(file, path).OpenText();
        return reader.ReadToEnd();
    }

    private static IEnumerable<Reading> ReadAll(IReadOnlyList<string> paths, ReadOptions options, IProgress<double>? progress)
    {
        var files = InputPaths.Expand(paths).ToList().SelectAhead(
            path =>
            {
                var (length, start) = InputPaths.Glance(path, SecurityList.LongestHeading);
                return (Path: path, Length: length, Heading: SecurityList.HeadingIn(start));
            },
            FilesATask).ToList();
        var run = WithSecurities(options, securities => files.Where(file => !securities.RulesOut(file.Heading))
            .SelectMany(file => SecuritiesAt(file.Path, options, securities)));
        return ManyFiles.Read(
            files.ConvertAll(file => (file.Path, file.Length)), run, progress,
            (file, own) => Unpacked(file, text => ReadText(text, own)));
    }

    private static ReadOptions WithSecurities(ReadOptions options, Func<SecurityList, IEnumerable<Reading>> add)
    {
        var securities = new SecurityList(options);
        // Faults are reported later, when each file is read in its turn.
        _ = add(securities).Count();
        return securities.IsEmpty ? options : options with { Securities = securities };
    }

    private static IEnumerable<Reading> SecuritiesAt(string path, ReadOptions options, SecurityList securities) =>
        InputPaths.Read(path, file => SecuritiesIn(new TextFile(file, path), options, securities));

    /// <summary>Adds the file's tables of securities, if it has any, and gives their faults.</summary>
    private static IEnumerable<Reading> SecuritiesIn(TextFile file, ReadOptions options, SecurityList securities) => Search(
        file,
        text => !securities.RulesOut(SecurityList.HeadingIn(text.Head)) && FormatOf(text) == Format.Table,
        text => TableFile.AddSecurities(text, options, securities),
        start => TableFile.MayHoldSecurities(start, options));

    /// <param name="promising">A closer look at the beginning of a packed file, which may save unpacking it.</param>
    private static IEnumerable<Reading> Search(
        TextFile file, Predicate<TextFile> wanted, Func<TextFile, IEnumerable<Reading>> read,
        Predicate<TextFile>? promising = null) =>
        Unpacked(file, text => wanted(text) ? read(text) : [], start => wanted(start) && promising?.Invoke(start) != false);

    private static IEnumerable<Reading> Unpacked(
        TextFile file, Func<TextFile, IEnumerable<Reading>> read, Predicate<TextFile>? wanted = null) =>
        Lazily.Catch<BadInputException>(() => Archive.Files(file, wanted).SelectMany(read), bad => file.Reject(bad.Message));

    private static IEnumerable<Reading> ReadText(TextFile text, ReadOptions options)
    {
        var format = FormatOf(text);
        var readings = format switch
        {
            Format.Empty => [text.Reject("the file is empty")],
            Format.Notices => NoticeFile.Read(text, options),
            Format.Json => JsonFile.Read(text, options),
            _ => TableFile.Read(text, options),
        };
        var prefix = $"{text.Name}: ";
        foreach (var reading in readings)
        {
            if (format != Format.Json && reading is Accepted accepted)
                options.Run.Agreeing(accepted.Fact, options);
            yield return format == Format.Notices && reading is Remark(var said)
                && said.StartsWith(prefix, StringComparison.Ordinal)
                ? new Tally(text.Name, said[prefix.Length..]).ToRemark()
                : reading;
        }

        if (text.AssumedWindows1252)
            yield return new Tally(text.Name, "is not Unicode, and was read as Windows-1252").ToRemark();
    }

    private static Format FormatOf(TextFile text) => text.Start switch
    {
        "" when text.Length < TextFile.StartLength => Format.Empty,
        var start when Workbook.Recognises(start) => Format.Table,
        var start when JsonFile.Opens(start) => Format.Json,
        var start when NoticeFile.Recognises(start) => Format.Notices,
        var start => JsonFile.HasLines(start) ? Format.Json : Format.Table,
    };
}
