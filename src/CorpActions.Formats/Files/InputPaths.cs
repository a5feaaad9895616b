using System.Collections.Concurrent;
using CorpActions.Formats.Checks;

namespace CorpActions.Formats.Files;

/// <summary>Turns the paths that a user gives into files that can be read more than once.</summary>
internal static class InputPaths
{
    /// <summary>A pipe gives its bytes once, but is searched for rulebooks and securities before it is read.</summary>
    private static readonly ConcurrentDictionary<string, byte[]> Pipes = [];

    /// <summary>A path that is no folder stands for itself, and fails when it is opened if it is no file.</summary>
    public static IEnumerable<string> Expand(IEnumerable<string> paths) =>
        paths.SelectMany(path => Directory.Exists(path) ? FilesIn(path, []) : [path]).Distinct();

    /// <summary>Excel keeps a hidden "~$" lock file beside an open workbook.</summary>
    public static bool IsInput(string name) =>
        name is not (['.', ..] or ['~', '$', ..]) && Path.GetExtension(name).ToUpperInvariant() is not (".MD" or ".LAYOUT");

    /// <summary>A file's length and first bytes. Where it cannot be read, it is rejected in its turn.</summary>
    public static (long Length, byte[] Start) Glance(string path, int bytes)
    {
        try
        {
            using var file = Open(path);
            var start = new byte[Math.Min(file.Length, bytes)];
            file.ReadExactly(start);
            return (file.Length, start);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return (0, []);
        }
    }

    /// <summary>Reads one file, and rejects it if the file system fails at any point.</summary>
    /// <param name="intoMemory">All of it will be read, and it is small.</param>
    public static IEnumerable<Reading> Read(string path, Func<Stream, IEnumerable<Reading>> read, bool intoMemory = false)
    {
        return Lazily.Catch<UnauthorizedAccessException>(() => Lazily.Catch<IOException>(Opened, Failure), Failure);

        Rejected Failure(Exception error) => new(
            error is FileNotFoundException or DirectoryNotFoundException
                ? "there is no such file or folder"
                : $"it cannot be read: {BadInputException.Printable(error.Message, 200)}",
            path,
            default);

        IEnumerable<Reading> Opened()
        {
            using var file = Open(path);
            using var stream = intoMemory && file is FileStream ? InMemory(file) : file;
            foreach (var reading in read(stream))
                yield return reading;
        }
    }

    private static Stream Open(string path)
    {
        if (path.Length == 0)
            throw new FileNotFoundException();
        if (Pipes.TryGetValue(path, out var bytes))
            return new MemoryStream(bytes, writable: false);
        var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        if (file.CanSeek)
            return file;
        using (file)
            return new MemoryStream(Pipes[path] = InMemory(file).ToArray(), writable: false);
    }

    private static MemoryStream InMemory(Stream file)
    {
        var copy = new MemoryStream(file.CanSeek ? (int)Math.Min(file.Length, Array.MaxLength) : 0);
        file.CopyTo(copy);
        return copy;
    }

    /// <param name="seen">Folders already entered, so that a link to a parent ends.</param>
    private static IEnumerable<string> FilesIn(string folder, HashSet<string> seen)
    {
        string[] entries, folders;
        try
        {
            var info = new DirectoryInfo(folder);
            if (!seen.Add(Path.TrimEndingDirectorySeparator((info.ResolveLinkTarget(true) ?? info).FullName)))
                return [];
            (entries, folders) = (Directory.GetFileSystemEntries(folder), Directory.GetDirectories(folder));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [folder];
        }

        var inner = folders.ToHashSet();
        return entries.Order(StringComparer.Ordinal)
            .Where(path => IsInput(Path.GetFileName(path)))
            .SelectMany(path => inner.Contains(path) ? FilesIn(path, seen) : [path]);
    }
}
