using Spectre.Console;

namespace CorpActions.Cli.Output;

/// <summary>Writes for a person. Users' text stays text: it is never markup, and never a control sequence.</summary>
internal static class Terminal
{
    private static readonly Lazy<IAnsiConsole> Tables = new(() =>
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings());
        console.Profile.Width = Console.IsOutputRedirected ? 400 : console.Profile.Width;
        return console;
    });

    public static void Line(string text = "") => Console.Out.WriteLine(Printable(text));

    public static void Lines(IEnumerable<string> lines, string indent = "  ")
    {
        foreach (var line in lines)
            Line(indent + line);
    }

    public static void Warn(string text) => Console.Error.WriteLine(Printable(text));

    /// <summary>The first <paramref name="textColumns"/> are set left, and the figures after them right.</summary>
    public static void Table(string[] headers, int textColumns, IEnumerable<object?[]> rows)
    {
        var table = new Table().Border(TableBorder.Rounded);
        foreach (var (index, header) in headers.Index())
        {
            var alignment = index < textColumns ? Justify.Left : Justify.Right;
            table.AddColumn(new TableColumn(new Text(Printable(header))) { Alignment = alignment });
        }

        foreach (var row in rows)
            table.AddRow(row.Select(cell => new Text(Printable(Say($"{cell}")))));
        if (table.Rows.Count > 0)
            Tables.Value.Write(table);
    }

    /// <summary>Writes each message as one line of JSON.</summary>
    public static void Json(IEnumerable<Message> messages)
    {
        using var output = new BufferedStream(Console.OpenStandardOutput());
        foreach (var message in messages)
        {
            output.Write(Wire.Serialize(message));
            output.WriteByte((byte)'\n');
        }
    }

    private static string Printable(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(each => char.IsControl(each) ? '\uFFFD' : each)) : text;
}
