using System.Text;

namespace CorpActions.Tests;

/// <summary>A temporary folder that is removed with the test.</summary>
public sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("corpactions-").FullName;

    public string PathOf(string name) => Path.Combine(Folder, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    public string Write(string name, IEnumerable<Message> messages) =>
        Write(name, string.Join('\n', messages.Select(message => Encoding.UTF8.GetString(Wire.Serialize(message)))));

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
