using static CorpActions.Benchmarks.Measuring;

namespace CorpActions.Benchmarks;

/// <summary>A whole market's priced snapshots and closes, with dividends pending on some shares and with none.</summary>
internal static class NightBenchmark
{
    private const int Underlyings = 5000;
    private const int OnePendingIn = 50;

    public static async Task RunAsync(ServerPair servers)
    {
        await using var deployment = await Deployment.CreateAsync(servers);
        var service = await deployment.ServeAsync();
        await using var producer = new BusClient(servers.RabbitMq(deployment.Name));
        await producer.ConnectAsync(listen: false);
        var chain = FitBenchmark.Priced(Chain("XYZ", 300, Day(CumDate)), Announce(5), Close(50));
        var (sent, quiet, busy) = (0, new List<double>(), new List<double>());

        async Task SendAsync(List<(string Exchange, byte[] Body)> messages)
        {
            await producer.SendAllAsync(messages, atOnce: 50);
            await deployment.UntilAsync(Journalled(sent += messages.Count));
            await deployment.UntilAsync("NOT EXISTS (SELECT FROM store.ex_dates WHERE value_at IS NOT NULL) "
                + "AND NOT EXISTS (SELECT FROM store.outbox WHERE sent_at IS NULL)");
        }

        for (var night = 0; night < 4; night++)
        {
            var names = Enumerable.Range(0, Underlyings).Select(each => Say($"N{night}-{each}")).ToList();
            var pending = names.Where((_, at) => night % 2 == 1 && at % OnePendingIn == 0);
            await SendAsync(Bodies(pending.SelectMany(name => About(name, Announce(5)))));
            var bodies = Bodies(names.SelectMany(name => About(name, Close(50), chain)));
            await deployment.QueryAsync("CHECKPOINT");
            (night % 2 == 0 ? quiet : busy).Add(await SecondsAsync(() => SendAsync(bodies)));
        }

        var valued = await deployment.CountAsync("audit.windfalls WHERE is_latest AND status = 'valued'");
        Report($"A night of 1,500,000 priced series and {Underlyings:N0} closes, better of 2: {busy.Min():F1} s with "
            + $"{valued / 2} adjustments fitted, valued and sent, against {quiet.Min():F1} s with none, "
            + $"{busy.Min() / quiet.Min():F1} times. Peak memory {service.Process.PeakMegabytes()} MB.");
    }

    private static List<(string, byte[])> Bodies(IEnumerable<Fact> facts) =>
        [.. facts.Select(fact => (Wire.ExchangeOf(fact.Type), Wire.Serialize(fact)))];
}
