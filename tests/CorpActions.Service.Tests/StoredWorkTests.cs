using CorpActions.Storage;
using CorpActions.Storage.Journal;
using CorpActions.Storage.Work;

namespace CorpActions.Service.Tests;

/// <summary>What the service does with no message to prompt it: deadlines, valuations and new rulebooks.</summary>
public sealed class StoredWorkTests(SharedServers shared) : ServiceTest(shared)
{
    private static readonly Fact[] Final = [Announce(5), Close(50), Market(), Snapshot("Eurex", "EUR", Call(50))];

    private sealed class Clock : TimeProvider
    {
        public DateTimeOffset Now { get; set; } = new(2024, 6, 5, 12, 0, 0, TimeSpan.Zero);

        public override DateTimeOffset GetUtcNow() => Now;
    }

    [Fact]
    public async Task Several_workers_report_an_overdue_adjustment_once_and_resolve_it()
    {
        await Task.WhenAll(Enumerable.Range(0, 2)
            .Select(_ => Deployment.HostAsync(("CorpActions__OverdueGrace", "00:00:01"))));

        await Bus.SendAsync([Final[0], .. About("PLAIN", Announce(0, ordinary: 1), Final[^1])]);

        var overdue = await Bus.HearAsync<AdjustmentOverdue>();
        Assert.Equal(("XYZ", null, ProblemStatus.Open), (overdue.Underlying, overdue.Venue, overdue.Status));
        await Bus.SendAsync(Final[1..3]);
        await Deployment.SettleAsync(inputs: 5);
        await Bus.SendAsync(Final[^1]);
        await Deployment.SettleAsync(inputs: 6);
        Assert.Equal([ProblemStatus.Open, ProblemStatus.Resolved],
            Bus.Deliveries.Select(each => each.Document).OfType<AdjustmentOverdue>().Select(each => each.Status));
        Assert.Equal(1, await Deployment.CountAsync("audit.facts WHERE type = 'DeadlinePassed'"));
    }

    [Fact]
    public async Task Terms_fall_overdue_at_the_venues_midnight_or_after_the_grace_whichever_is_later()
    {
        var (clock, midnightInFrankfurt) = (new Clock(), new DateTimeOffset(2024, 6, 5, 22, 0, 0, TimeSpan.Zero));
        var store = await OpenAsync(clock);
        async Task<string> OverdueAtAsync(TimeSpan sinceMidnight)
        {
            clock.Now = midnightInFrankfurt + sinceMidnight;
            await store.DecideNextDueAsync(default);
            return string.Join(",",
                await Deployment.QueryAsync("SELECT underlying FROM audit.revisions WHERE status = 'open' ORDER BY 1"));
        }

        await TellAsync(store, Announce(5) with { Venues = ["Eurex"] });
        Assert.Equal("", await OverdueAtAsync(TimeSpan.FromSeconds(-1)));
        Assert.Equal("XYZ", await OverdueAtAsync(TimeSpan.Zero));
        await TellAsync(store, Announce(5) with { Underlying = "LATE", Venues = ["Eurex"] });
        Assert.Equal("XYZ", await OverdueAtAsync(TimeSpan.FromSeconds(29)));
        Assert.Equal("LATE,XYZ", await OverdueAtAsync(TimeSpan.FromSeconds(30)));
    }

    [Fact]
    public async Task The_stored_bytes_are_sent_whichever_worker_stored_them()
    {
        var (own, other) = (await OpenAsync(new Clock()), await OpenAsync(new Clock()));
        await TellAsync(own, [.. About("Ä", Final)]);
        await TellAsync(other, [.. About("Ö", Final)]);
        var sent = new List<string>();

        await own.SendNextAsync(
            each =>
            {
                sent.Add($"{each.MessageId} {System.Text.Encoding.UTF8.GetString(each.Body)}");
                return Task.FromResult(true);
            },
            default);

        Assert.Equal(2, sent.Count);
        Assert.Equal(
            await Deployment.QueryAsync("SELECT message_id || ' ' || body FROM store.documents ORDER BY underlying"), sent);
    }

    [Fact]
    public async Task A_valuation_waits_for_the_terms_to_be_sent_is_retried_and_commits_only_while_current()
    {
        var clock = new Clock();
        var store = await OpenAsync(clock);
        Task SendAsync() => store.SendNextAsync(_ => Task.FromResult(true), default);
        await TellAsync(store, Final);

        Assert.Null(await store.ClaimValuationAsync(default));
        await SendAsync();
        var killed = await store.ClaimValuationAsync(default);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            store.ValueAsync(killed, 1, new CancellationToken(canceled: true)));
        Assert.Null(await store.ClaimValuationAsync(default));
        clock.Now += TimeSpan.FromSeconds(10);
        var outdated = await store.ClaimValuationAsync(default);
        clock.Now += TimeSpan.FromMinutes(5);
        Assert.True(await store.RenewAsync(outdated, default));
        Assert.Null(await store.ClaimValuationAsync(default));
        await TellAsync(store, Market(0.4m) with { Revision = 2 });
        Assert.False(await store.RenewAsync(outdated, default));
        await store.ValueAsync(outdated, 1, default);
        Assert.Equal(0, await Deployment.CountAsync("audit.windfalls"));

        await store.ValueAsync(await store.ClaimValuationAsync(default), 1, default);

        Assert.Equal(["ContractTermsAdjusted | 1", "WindfallValued | 1"],
            await Deployment.QueryAsync("SELECT type, revision FROM audit.revisions ORDER BY 1"));
    }

    [Fact]
    public async Task A_real_chain_is_valued_whole_after_its_terms_even_when_the_valuing_worker_is_killed()
    {
        var dividend = Scratch.Write("aapl.jsonl", About(
            "AAPL", Announce(10, 0, "USD", "2019-08-26"), Close(202.64m, "2019-08-23"), Market(0.3m, 0.02m, "2019-08-23")));
        var chain = RealData.PathOf("chains/cboe-2019-aapl.dat");
        var doomed = await Deployment.ServeAsync();
        (await Deployment.RunAsync("send", dividend)).Succeeded();
        await Deployment.SettleAsync(inputs: 3);
        await using (var gate = await Gate.CloseAsync(Deployment, "INSERT ON store.documents", "NEW.type = 'WindfallValued'"))
        {
            (await Deployment.RunAsync("send", chain)).Succeeded();
            await gate.ReachedAsync();
            Assert.Equal(TermsStatus.Final, (await Bus.HearAsync<ContractTermsAdjusted>()).Status);
            await doomed.DisposeAsync();
        }

        await Deployment.HostAsync();

        var valued = await Bus.HearAsync<WindfallValued>();
        Assert.Equal((ValuationStatus.Valued, 1398), (valued.Status, valued.Series.Count));
        Assert.Equal(1_551_897 + 1_441_431, valued.Series.Sum(each => each.OpenInterest));
        Assert.Equal(1, await Deployment.CountAsync("audit.adjustments"));
    }

    [Fact]
    public async Task An_edited_rulebook_rewrites_no_final_terms_unless_it_asks_to_and_all_workers_follow_it()
    {
        const string Coarser = """{"type":"Rulebook","venue":"Eurex","extends":"Eurex/1","strikeTick":2,""";
        await Deployment.HostAsync();
        await Bus.SendAsync(Final);
        await Deployment.SettleAsync(inputs: 4);

        await (await Deployment.HostAsync(
            ("CorpActions__Rulebooks", Scratch.Write("3.json", Coarser + "\"version\":3}")))).DisposeAsync();
        await Bus.SendAsync(Announce(5, exDate: "2024-06-13") with { Underlying = "NEXT", Venues = ["Eurex"] },
            Close(50.5m) with { Revision = 2 });
        await Deployment.SettleAsync(inputs: 6);
        Assert.Equal(["NEXT | 3", "XYZ | 2"], await Deployment.QueryAsync(
            "SELECT underlying, rulebook_version FROM audit.adjustments WHERE is_latest ORDER BY 1"));

        var sameVersion = Scratch.Write("3b.json", Coarser + "\"version\":3,\"factorDecimals\":3}");
        var refused = await Deployment.SpawnAsync("serve", "--urls", "http://127.0.0.1:0", "--rulebooks", sameVersion);
        Assert.Equal((2, true), (refused.ExitCode, refused.Error.Contains("Give an edit a higher version")));

        await Deployment.HostAsync(("CorpActions__Rulebooks",
            Scratch.Write("4.json", Coarser + "\"version\":4,\"governsFrom\":\"2024-01-01\"}")));
        Assert.Equal(
            46m, (await Bus.HearAsync<ContractTermsAdjusted>(each =>
                each is { Underlying: "XYZ", RulebookVersion: 4 })).Series[0].After.Strike);
        await Deployment.SettleAsync(inputs: 6);
        (await Deployment.RunAsync("replay", "--every-revision")).Succeeded();
    }

    private async Task<Store> OpenAsync(Clock clock)
    {
        var store = new Store(
            Deployment.Settings["ConnectionStrings__Postgres"], clock)
        { OverdueGrace = TimeSpan.FromSeconds(30) };
        await RulebookJournal.AdoptAsync(store, Domain.Venues.Rulebooks.BuiltIn, default);
        return store;
    }

    private static Task<Receipt> TellAsync(Store store, params Fact[] facts) =>
        store.StoreAsync([.. facts.Select(fact => new Incoming(fact, "test"))], default);
}
