namespace CorpActions.Cli.Output;

/// <summary>One line on standard error, shown only on a terminal and only once the work has taken a moment.</summary>
internal sealed class ProgressBar(string label) : IProgress<double>, IDisposable
{
    private const int Width = 30;
    private const int RedrawMilliseconds = 200;
    private long drawnAt = Environment.TickCount64;
    private bool shown;

    public void Report(double value)
    {
        if (Console.IsErrorRedirected || Environment.TickCount64 - drawnAt < RedrawMilliseconds)
            return;
        var filled = (int)(Math.Clamp(value, 0, 1) * Width);
        Console.Error.Write(Say($"\r{label} [{new string('#', filled).PadRight(Width)}] {value * 100:F0}%"));
        (drawnAt, shown) = (Environment.TickCount64, true);
    }

    /// <summary>Makes room for other output. The next report draws the bar again.</summary>
    public void Clear()
    {
        if (shown)
            Console.Error.Write($"\r{new string(' ', label.Length + Width + 8)}\r");
        shown = false;
    }

    public void Dispose() => Clear();
}
