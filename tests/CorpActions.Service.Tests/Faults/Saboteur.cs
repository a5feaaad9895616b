using System.Text;

namespace CorpActions.Service.Tests.Faults;

internal enum Fault
{
    KillWorker,
    KillBetweenCommitAndAck,
    KillBetweenPublishAndMark,
    TerminateWorker,
    CutConnections,
    RestartBroker,
    CrashBroker,
    CrashDatabase,
}

/// <summary>Runs two workers, each behind proxies of its own, and breaks one thing at a time while it sends.</summary>
internal sealed class Saboteur : IDisposable
{
    private readonly Deployment deployment;
    private readonly Random random;
    private readonly TimeSpan outage;
    private readonly (Proxy Database, Proxy Broker)[] lines;
    private readonly ServiceProcess[] workers;

    public Saboteur(Deployment deployment, Random random, TimeSpan outage)
    {
        (this.deployment, this.random, this.outage) = (deployment, random, outage);
        lines = [.. Enumerable.Range(0, 2).Select(_ => (new Proxy(Servers.PostgresPort), new Proxy(Servers.RabbitPort)))];
        workers = [Start(0), Start(1)];
    }

    /// <summary>Extra poison, sent so that there is sure to be a message in hand.</summary>
    public int Baits { get; private set; }

    private ServerPair Servers => deployment.Servers;

    /// <summary>Only killed workers are ever started again: the others must come back by themselves.</summary>
    public async Task RecoveredAsync()
    {
        await Task.WhenAll(workers.Select(worker => worker.ReadyAsync()));
        await SendAsync([]);
    }

    public async Task StrikeAsync(Fault fault, (string Exchange, byte[] Body)[] messages)
    {
        await RecoveredAsync();
        var (victim, pause) = (random.Next(2), random.Next(20, 400));
        if (fault == Fault.CrashDatabase)
            await LimitConsumersAsync(TimeSpan.FromSeconds(3));
        var swallowed = fault == Fault.KillBetweenCommitAndAck ? lines[victim].Broker.SwallowAcksAsync() : null;
        var sending = SendAsync(messages);
        await Task.Delay(pause);
        await (fault switch
        {
            Fault.KillWorker => ReplaceAsync(victim),
            Fault.KillBetweenCommitAndAck => ReplaceAsync(victim, after: swallowed),
            Fault.KillBetweenPublishAndMark => KillBeforeMarkingAsync(sending),
            Fault.TerminateWorker => TerminateAsync(victim),
            Fault.CutConnections => Task.Run(CutAll),
            Fault.CrashDatabase => StopDatabaseAsync(),
            _ => RestartBrokerAsync(crash: fault == Fault.CrashBroker),
        });
        await sending;
    }

    public void Dispose()
    {
        foreach (var (database, broker) in lines)
        {
            database.Dispose();
            broker.Dispose();
        }
    }

    private ServiceProcess Start(int worker) => deployment.Start(
        ("ConnectionStrings__Postgres", Servers.Postgres(deployment.Name, deployment.ServiceUser, lines[worker].Database.Port)),
        ("ConnectionStrings__RabbitMq", Servers.RabbitMq(deployment.Name, lines[worker].Broker.Port)));

    /// <summary>As a careful producer does: whatever the broker has not confirmed is sent again.</summary>
    private async Task SendAsync((string Exchange, byte[] Body)[] messages)
    {
        foreach (var chunk in messages.Chunk(20).DefaultIfEmpty([]))
        {
            Exception last = null;
            await Eventually.TrueAsync(
                async () => (last = await Record.ExceptionAsync(async () =>
                {
                    await deployment.Bus.ConnectAsync();
                    await Task.WhenAll(chunk.Select(each => deployment.Bus.SendAsync(each.Exchange, each.Body)));
                })) is null,
                () => $"the broker: {last}");
            await Task.Delay(40);
        }
    }

    private async Task ReplaceAsync(int worker, Task after = null)
    {
        await (after ?? Task.CompletedTask).WaitAsync(Eventually.Patience);
        await workers[worker].DisposeAsync();
        lines[worker].Broker.Cut();
        workers[worker] = Start(worker);
    }

    private async Task TerminateAsync(int worker)
    {
        Assert.Equal(0, await workers[worker].TerminateAsync());
        workers[worker] = Start(worker);
    }

    private async Task KillBeforeMarkingAsync(Task sending)
    {
        await sending;
        await using var gate = await Gate.CloseAsync(deployment, "UPDATE ON store.outbox");
        await SendAsync([NewBait()]);
        await gate.ReachedAsync();
        await Task.WhenAll(ReplaceAsync(0), ReplaceAsync(1));
    }

    private (string, byte[]) NewBait() => ("corpactions.dividend-announced", Encoding.UTF8.GetBytes($"bait {++Baits}"));

    private void CutAll()
    {
        foreach (var (database, broker) in lines)
        {
            database.Cut();
            broker.Cut();
        }
    }

    private async Task StopDatabaseAsync()
    {
        await Servers.StopAsync(Server.Postgres, crash: true);
        await AssertAliveButNotReadyAsync();
        await SendAsync([NewBait()]);
        await Task.Delay(outage);
        await Servers.AdministerAsync("rabbitmqctl", "eval", ConsumerTimeout(TimeSpan.FromMinutes(30)));
        await Servers.StartAsync(Server.Postgres);
    }

    /// <summary>Lets a short outage outlast the time for which the broker lets a consumer hold a message.</summary>
    private async Task LimitConsumersAsync(TimeSpan timeout)
    {
        await Servers.AdministerAsync("rabbitmqctl", "eval", ConsumerTimeout(timeout));
        // Only new channels take the setting.
        CutAll();
        await Task.Delay(500);
        await RecoveredAsync();
    }

    private static string ConsumerTimeout(TimeSpan timeout) =>
        $"application:set_env(rabbit, consumer_timeout, {(long)timeout.TotalMilliseconds}), "
        + "application:set_env(rabbit, channel_tick_interval, 500).";

    private async Task RestartBrokerAsync(bool crash)
    {
        await Servers.StopAsync(Server.RabbitMq, crash);
        await AssertAliveButNotReadyAsync();
        await Servers.StartAsync(Server.RabbitMq);
    }

    private async Task AssertAliveButNotReadyAsync()
    {
        await Eventually.TrueAsync(
            async () => !await workers[0].AnswersAsync("/health/ready"), () => "a worker to notice the outage");
        Assert.True(await workers[0].AnswersAsync("/health/live"));
    }
}
