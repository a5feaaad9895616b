using System.Diagnostics;
using System.Globalization;

namespace CorpActions.Pricing.Benchmarks;

/// <summary><c>corpactions price</c> as a whole process, on one core.</summary>
internal static class PriceCommand
{
    public const int Copies = 200;

    /// <summary>One run on copies of chain.csv, whose volatilities lie evenly around its own.</summary>
    public static double SecondsAChain()
    {
        var lines = File.ReadAllLines(Repository.PathOf("tests/CorpActions.Pricing.Tests/Reference/chain.csv"));
        var (file, column) = (Path.GetTempFileName(), Array.IndexOf(lines[0].Split(','), "volatility"));
        File.WriteAllLines(file,
            from copy in Enumerable.Range(0, Copies)
            let volatility = (0.25m + (0.0005m * copy)).ToString(CultureInfo.InvariantCulture)
            from cells in lines.Skip(copy == 0 ? 0 : 1).Select(line => line.Split(','))
            select string.Join(',', cells.Select((cell, at) => at == column && cell != "volatility" ? volatility : cell)));
        var seconds = Time(file);
        File.Delete(file);
        return seconds / Copies;
    }

    private static double Time(string file)
    {
        var tool = Repository.PathOf("artifacts/bin/CorpActions.Cli/release/corpactions.dll");
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(
            new ProcessStartInfo("taskset", ["-c", "0", "dotnet", tool, "price", file]) { RedirectStandardOutput = true });
        process.StandardOutput.BaseStream.CopyTo(Stream.Null);
        process.WaitForExit();
        return process.ExitCode == 0 ? clock.Elapsed.TotalSeconds : throw new InvalidOperationException("price failed.");
    }
}
