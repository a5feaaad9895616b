using CorpActions.Domain.Venues;
using CorpActions.Formats;
using static CorpActions.Benchmarks.Measuring;

namespace CorpActions.Benchmarks;

internal static class TableBenchmark
{
    public static async Task RunAsync()
    {
        foreach (var (name, table) in new (string,
            Func<int, byte[]>)[] { ("open interest", Tables.OpenInterest), ("closes", Tables.Closes) })
        {
            await ReadAsync(table(300_000));
            var (small, large) = (await ReadAsync(table(100_000)), await ReadAsync(table(1_000_000)));
            Report($"CSV of {name}: {small:F2} s for 100,000 rows, {large:F2} s for 1,000,000, {large / small:F1} times.");
        }
    }

    private static Task<double> ReadAsync(byte[] file) => SecondsAsync(() =>
        Inputs.ReadFile(new MemoryStream(file), "table.csv", new() { Venues = Rulebooks.BuiltIn.Venues })
            .OfType<Rejected>().FirstOrDefault() is { } rejected
            ? throw new InvalidOperationException(rejected.Reason)
            : Task.CompletedTask);
}
