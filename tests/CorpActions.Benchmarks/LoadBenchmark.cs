using System.Diagnostics;
using Npgsql;
using NpgsqlTypes;
using static CorpActions.Benchmarks.Measuring;

namespace CorpActions.Benchmarks;

/// <summary>A whole market's snapshots, and what they do to the time from a cum-day close to final terms.</summary>
internal sealed class LoadBenchmark(Deployment deployment)
{
    private const int Underlyings = 5000;
    private const int SeriesEach = 300;
    private const int Trials = 100;
    private const int WarmUpTrials = 20;
    private const int OneChangeIn = 500;

    private static readonly DateOnly FirstNight = Day("2024-01-02");

    private int facts;
    private int loaded;
    private int nextTrial;

    public static async Task RunAsync(ServerPair servers)
    {
        await using var deployment = await Deployment.CreateAsync(servers);
        await new LoadBenchmark(deployment).RunAsync(await deployment.ServeAsync());
    }

    private async Task RunAsync(ServiceProcess service)
    {
        var (copies, loads, seconds) = (new List<double>(), new List<double>(), new List<double>());
        for (var market = 0; market < 3; market++)
        {
            await deployment.QueryAsync("CHECKPOINT");
            copies.Add(await SecondsAsync(() => CopyAsync(FirstNight.AddDays(market))));
            foreach (var (night, times) in new[] { loads, seconds }.Index())
            {
                var bodies = Bodies(market, night);
                await deployment.QueryAsync("CHECKPOINT");
                times.Add(await SecondsAsync(() => LoadAsync(bodies)));
            }
        }

        var (copy, load, second) = (copies.Percentile(0.5), loads.Percentile(0.5), seconds.Percentile(0.5));
        var bytes = (await deployment.QueryAsync(
            "SELECT (pg_total_relation_size('store.journal') + pg_total_relation_size('store.snapshot_series')) / 6 / "
                + "1000000"))[0];
        Report($"End of day, {Underlyings * SeriesEach:N0} series, median of 3: {load:F1} s against {copy:F1} s for "
            + $"COPY, {load / copy:F1} times. "
            + $"Peak memory {service.Process.PeakMegabytes()} MB. On disk {bytes} MB a day.");
        var found = await deployment.CountAsync("audit.reconciliations");
        Report($"The next night, stored and reconciled, median of 3: {second:F1} s, {second / load:F2} times the first. "
            + $"It found {found} of {3 * Underlyings / OneChangeIn} planted changes.");
        await CompareLatenciesAsync();
    }

    private async Task CompareLatenciesAsync()
    {
        for (var each = 0; each < WarmUpTrials + (2 * Trials); each++)
        {
            await deployment.Bus.SendAsync(Chain($"T{each}", 4000, Day(CumDate)), Announce(5) with { Underlying = $"T{each}" });
            facts += 2;
        }

        await deployment.SettleAsync(facts, TimeSpan.FromMinutes(10));
        var idle = new List<double>();
        while (idle.Count < WarmUpTrials + Trials)
            idle.Add(await MillisecondsToTermsAsync());
        idle.RemoveRange(0, WarmUpTrials);

        var busy = new List<double>();
        for (var night = 2; busy.Count < Trials; night++)
        {
            var load = LoadAsync(Bodies(market: 0, night));
            while (!load.IsCompleted && busy.Count < Trials)
                busy.Add(await MillisecondsToTermsAsync());
            await load;
        }

        foreach (var (name, share) in new[] { ("median", 0.5), ("99th percentile", 0.99) })
        {
            Report($"Close to final terms, 4,000 series, {name} of {Trials}: {idle.Percentile(share):F0} ms idle, "
                + $"{busy.Percentile(share):F0} ms during the load, {busy.Percentile(share) / idle.Percentile(share):F1} times.");
        }
    }

    private async Task<double> MillisecondsToTermsAsync()
    {
        var (underlying, heard) = ($"T{nextTrial++}", deployment.Bus.Deliveries.Count);
        Delivery? Final() => deployment.Bus.Deliveries.Skip(heard).FirstOrDefault(each =>
            each.Properties.Type == nameof(ContractTermsAdjusted) && each.Json[..900] is var start
            && start.Contains($"\"underlying\":\"{underlying}\"") && start.Contains("\"status\":\"final\""));
        await Task.Delay(100);
        var sent = Stopwatch.GetTimestamp();
        await deployment.Bus.SendAsync(Close(50) with { Underlying = underlying });
        await Eventually.TrueAsync(() => Task.FromResult(Final() is not null), () => "final terms for " + underlying);
        return Stopwatch.GetElapsedTime(sent, Final()!.Timestamp).TotalMilliseconds;
    }

    /// <summary>
    /// The same contracts each night, with no ids and some trading. On the second, a few shares' strikes move.
    /// </summary>
    private static List<byte[]> Bodies(int market, int night)
    {
        var first = Chain("", SeriesEach, FirstNight.AddDays(30));
        OpenInterestReported Cut(decimal cut) => first with
        {
            AsOf = FirstNight.AddDays(night),
            Series = [.. first.Series.Select((each, at) =>
                each with { Strike = each.Strike - cut, OpenInterest = each.OpenInterest + (night * (at % 7)) })],
        };
        var (usual, moved) = (Cut(0), Cut(night == 0 ? 0 : 1.25m));
        return
        [
            .. Enumerable.Range(0, Underlyings)
                .Select(each =>
                    Wire.Serialize((each % OneChangeIn == 0 ? moved : usual) with { Underlying = $"U{market}-{each}" })),
        ];
    }

    /// <summary>From the first publication to the last commit, with the producer and the broker on the same cores.</summary>
    private async Task LoadAsync(List<byte[]> bodies)
    {
        await using var producer = new BusClient(deployment.Servers.RabbitMq(deployment.Name));
        await producer.ConnectAsync(listen: false);
        await producer.SendAllAsync(bodies.Select(body => (Wire.ExchangeOf(nameof(OpenInterestReported)), body)), atOnce: 50);
        loaded += bodies.Count;
        await deployment.UntilAsync(Say($"(SELECT sum(journal_seq) FROM store.heads WHERE underlying LIKE 'U%') >= {loaded}"));
        await deployment.UntilAsync("NOT EXISTS (SELECT FROM store.reconciliations_due)");
        facts += bodies.Count;
    }

    /// <summary>The same rows, from memory, into a table of the same shape with the same primary key.</summary>
    private async Task CopyAsync(DateOnly day)
    {
        await deployment.QueryAsync("CREATE TABLE IF NOT EXISTS bare (LIKE store.snapshot_series INCLUDING ALL)");
        await using var connection = new NpgsqlConnection(deployment.Servers.Postgres(deployment.Name));
        await connection.OpenAsync();
        await using var copy = await connection.BeginBinaryImportAsync("""
            COPY bare (underlying, journal_seq, ordinal, is_call, expiry, strike, contract_size, open_interest, version,
                is_american, cash_deliverable, deliverable_unknown) FROM STDIN (FORMAT BINARY)
            """);
        var chain = Chain("", SeriesEach, day).Series;
        foreach (var underlying in Enumerable.Range(0, Underlyings).Select(each => $"U{each}"))
        {
            foreach (var (ordinal, series) in chain.Index())
            {
                copy.StartRow();
                copy.Write(underlying, NpgsqlDbType.Text);
                copy.Write(1_000_000L - day.DayNumber, NpgsqlDbType.Bigint);
                copy.Write(ordinal, NpgsqlDbType.Integer);
                copy.Write(series.Right == OptionRight.Call, NpgsqlDbType.Boolean);
                copy.Write(series.Expiry, NpgsqlDbType.Date);
                copy.Write(series.Strike, NpgsqlDbType.Numeric);
                copy.Write(series.ContractSize, NpgsqlDbType.Numeric);
                copy.Write(series.OpenInterest, NpgsqlDbType.Bigint);
                copy.Write(series.Version, NpgsqlDbType.Integer);
                copy.Write(true, NpgsqlDbType.Boolean);
                copy.Write(series.CashDeliverable, NpgsqlDbType.Numeric);
                copy.Write(false, NpgsqlDbType.Boolean);
            }
        }

        await copy.CompleteAsync();
    }
}
