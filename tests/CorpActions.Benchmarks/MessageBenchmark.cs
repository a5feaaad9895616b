using System.Diagnostics;
using static CorpActions.Benchmarks.Measuring;

namespace CorpActions.Benchmarks;

/// <summary>Each consumer drains a full queue of closes for 5,000 underlyings. The first third warms it up.</summary>
internal static class MessageBenchmark
{
    private const int Underlyings = 5000;
    private const int Messages = 90_000;
    private const int WarmUp = Messages / 3;

    private static readonly List<Fact> Closes =
    [
        .. WeekdaysBefore(Day(ExDate)).Take(Messages / Underlyings).Reverse()
            .SelectMany(day => Enumerable.Range(0, Underlyings).Select(each => CloseOf($"U{each}", day))),
    ];

    public static async Task RunAsync(ServerPair servers)
    {
        var bare = await BareRateAsync(servers);
        Report($"Small messages: the bare consumer takes {bare:N0} a second.");
        foreach (var pending in new[] { 0, 50 })
        {
            var rate = await OurRateAsync(servers, pending);
            Report($"  With special dividends pending on {pending} underlyings: {rate:N0} a second, {rate / bare:P0} of it.");
        }
    }

    private static async Task<double> BareRateAsync(ServerPair servers)
    {
        await using var deployment = await Deployment.CreateAsync(servers);
        await deployment.QueryAsync("""
            CREATE TABLE bare (id bigserial PRIMARY KEY, underlying text, date date, close numeric);
            GRANT ALL ON bare, bare_id_seq TO corpactions_service;
            """);
        await using (var connection =
            await new RabbitMQ.Client.ConnectionFactory { Uri = new(servers.RabbitMq(deployment.Name)) }.CreateConnectionAsync())
        {
            var channel = await connection.CreateChannelAsync();
            await channel.ExchangeDeclareAsync(BareConsumer.Queue, "fanout", true, false, null);
            await channel.QueueDeclareAsync(BareConsumer.Queue, true, false, false,
                new Dictionary<string, object?> { ["x-queue-type"] = "quorum" });
            await channel.QueueBindAsync(BareConsumer.Queue, BareConsumer.Queue, "");
        }

        await deployment.Bus.SendAllAsync(
            Closes.Select(close => (BareConsumer.Queue, Wire.Serialize(close))), atOnce: 200);
        using var consumer = Process.Start(Self(BareConsumer.Command, deployment))!;
        try
        {
            return await RateAsync(deployment, count => Say($"(SELECT max(id) FROM bare) >= {count}"));
        }
        finally
        {
            consumer.Kill();
        }
    }

    private static async Task<double> OurRateAsync(ServerPair servers, int pending)
    {
        await using var deployment = await Deployment.CreateAsync(servers);
        var service = await deployment.ServeAsync();
        await deployment.Bus.SendAsync(Enumerable.Range(0, pending).Select(each => $"U{each * (Underlyings / pending)}")
            .SelectMany(name => About(name, Announce(5), Chain(name, 300, Day("2024-05-06")) with { AsOf = Day(CumDate) })));
        await deployment.SettleAsync(2 * pending);
        await service.TerminateAsync();

        await deployment.Bus.SendAsync(Closes);
        deployment.Start();
        return await RateAsync(deployment, count => Journalled(count + (2 * pending)));
    }

    private static async Task<double> RateAsync(Deployment deployment, Func<int, string> reached)
    {
        await deployment.UntilAsync(reached(WarmUp));
        return (Messages - WarmUp) / await SecondsAsync(() => deployment.UntilAsync(reached(Messages)));
    }
}
