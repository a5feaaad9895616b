using CorpActions.Benchmarks;

// The baselines run as processes of their own, as the product does.
switch (args)
{
    case [BareConsumer.Command]:
        await BareConsumer.RunAsync();
        return 0;
    case [ReplayBenchmark.BaselineCommand]:
        await ReplayBenchmark.ReadAndParseAsync();
        return 0;
}

var benchmarks = new Dictionary<string, Func<ServerPair, Task>>
{
    ["messages"] = MessageBenchmark.RunAsync,
    ["load"] = LoadBenchmark.RunAsync,
    ["history"] = HistoryBenchmark.RunAsync,
    ["replay"] = ReplayBenchmark.RunAsync,
    ["tables"] = _ => TableBenchmark.RunAsync(),
};
if (args.Except(benchmarks.Keys).Any())
{
    Console.Error.WriteLine(Say($"Name some of {benchmarks.Keys}, or none for all."));
    return 2;
}

await using var servers = await ServerPair.StartNewAsync();
foreach (var name in args.Length > 0 ? args : [.. benchmarks.Keys])
    await benchmarks[name](servers);
return 0;
