using CorpActions.Storage;
using CorpActions.Storage.Journal;
using static CorpActions.Benchmarks.Measuring;

namespace CorpActions.Benchmarks;

/// <summary>
/// What one corrected cum-day close costs, with daily closes and quarterly dividends and snapshots behind it.
/// </summary>
internal static class HistoryBenchmark
{
    private const int Underlyings = 20;
    private const int Rounds = 30;
    private const int WeekdaysAQuarter = 65;

    public static async Task RunAsync(ServerPair servers)
    {
        await using var young = await Deployment.CreateAsync(servers);
        await using var old = await Deployment.CreateAsync(servers);
        Store[] stores = [await young.FillAsync(History(years: 2)), await old.FillAsync(History(years: 20))];

        List<double>[] times = [[], []];
        foreach (var (round, underlying) in from round in Enumerable.Range(0, Rounds)
                                            from each in Enumerable.Range(
            0, Underlyings)
                                            select (round, each))
        {
            var close = Close(50 + (round / 100m)) with { Underlying = $"U{underlying}", Revision = round + 2 };
            foreach (var (store, own) in stores.Zip(times))
                own.Add(1000 * await SecondsAsync(() => store.StoreAsync([new Incoming(close, "benchmark")], default)));
        }

        var (little, much) = (times[0].Percentile(0.5), times[1].Percentile(0.5));
        Report($"A close that changes the terms, median: {little:F1} ms with 2 years stored, {much:F1} ms with "
            + $"20, {much / little:F2} times.");
    }

    private static IEnumerable<Fact> History(int years) =>
        from underlying in Enumerable.Range(0, Underlyings).Select(each => $"U{each}")
        from day in WeekdaysBefore(Day(ExDate)).Take(years * 4 * WeekdaysAQuarter).Index().Reverse()
        let announced =
            Announce(
                1) with
            { AnnouncementId = Say($"{day.Item}"), AnnouncedOn = day.Item.AddDays(-20), ExDate = day.Item.AddDays(1) }
        from fact in About(underlying, day.Index % WeekdaysAQuarter == 0
            ? [announced, Chain("", 300, day.Item), CloseOf("", day.Item)]
            : [CloseOf("", day.Item)])
        select fact;
}
