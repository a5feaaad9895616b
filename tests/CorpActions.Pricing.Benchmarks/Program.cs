using System.Diagnostics;
using System.Globalization;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using CorpActions.Pricing;
using CorpActions.Pricing.Benchmarks;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
var large = Chains.Large(Chains.LargeSeries);

// Memory is measured in a process that does nothing else.
if (args is ["peak-megabytes"])
{
    Chains.FourScenarios(PriceModel.FullPrice, large, threads: 0);
    Console.WriteLine(Process.GetCurrentProcess().PeakWorkingSet64 / 1e6);
    return;
}

var job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithWarmupCount(2).WithIterationCount(7);
var config = DefaultConfig.Instance.AddJob(job).WithArtifactsPath(Repository.PathOf("artifacts/benchmarks"));
var seconds = BenchmarkRunner.Run<EngineBenchmarks>(config).Reports.ToDictionary(
    report => report.BenchmarkCase.Descriptor.WorkloadMethod.Name, report => report.ResultStatistics.Median / 1e9);
var megabytes = Rivals.Run(Environment.ProcessPath, ["peak-megabytes"], "")[0];

// The rivals' cost is nearly the same for every series, so a sample stands for the slowest runs.
const int OneIn = 9;
Console.WriteLine("Timing QuantLib and QLNet...");
// A shared machine has slow spells, so QuantLib and the command take turns, and the middle round counts.
var rounds = Enumerable.Range(0, 5)
    .Select(_ => (QuantLib: Rivals.QuantLib(Chains.Market, Chains.Options), Command: PriceCommand.SecondsAChain()))
    .OrderBy(round => round.QuantLib.Seconds / round.Command).ToList();
var (quantLib, command) = rounds[2];
var sample = large.Where((_, i) => i % OneIn == 0).ToArray();
var quantLibLarge =
    Rivals.QuantLib(Chains.LargeMarket(PriceModel.FullPrice), sample).Seconds * large.Length / sample.Length;
var qlNet = Rivals.QLNet(Chains.Market, Chains.Options);

var ours = seconds[nameof(EngineBenchmarks.ReferenceChain)];
var error = Chains.LargestError(ChainPricer.Value(Chains.Market, Chains.Options));
var grid = $"{Rivals.TimeSteps} x {Rivals.PriceSteps}";
Console.WriteLine();
Console.WriteLine("| chain.csv, 512 options, one core | Largest error | Time an option | Times as slow |");
Console.WriteLine("|---|---|---|---|");
PrintLibrary("CorpActions.Pricing", error, ours);
PrintLibrary($"QuantLib, {grid}", Chains.LargestError(quantLib.Values), quantLib.Seconds);
PrintLibrary($"QLNet, {grid}", Chains.LargestError(qlNet.Values), qlNet.Seconds);

var (fullPrice, displaced) =
    (seconds[nameof(EngineBenchmarks.LargeChain)], seconds[nameof(EngineBenchmarks.LargeDisplacedChain)]);
var (quarter, twoCores) =
    (seconds[nameof(EngineBenchmarks.QuarterChain)], seconds[nameof(EngineBenchmarks.LargeChainOnTwoCores)]);
Console.WriteLine();
Console.WriteLine("| Measure | Target | Result | Met |");
Console.WriteLine("|---|---|---|---|");
PrintTarget("Largest error on chain.csv", "at most 0.001", $"{error:F5}", error <= 0.001);
PrintTarget("Speed against QuantLib", "at least 1,200 times",
    $"{quantLib.Seconds / ours:F0} times", quantLib.Seconds >= 1200 * ours);
PrintTarget($"The command, on {PriceCommand.Copies} copies", "at least 700 times",
    $"{quantLib.Seconds / command:F0} times ({command * PriceCommand.Copies:F2} s)", quantLib.Seconds >= 700 * command);
PrintFourScenarios("full price", fullPrice);
PrintFourScenarios("displaced", displaced);
PrintTarget("Peak memory for those", "under 200 MB", $"{megabytes:F0} MB", megabytes < 200);
PrintTarget("4,000 series against 1,000", "4 times, within 10%",
    $"{fullPrice / quarter:F2} times ({quarter:F2} s to {fullPrice:F2} s)", Math.Abs(fullPrice / quarter - 4) <= 0.4);
PrintTarget("Two cores against one", "at least 1.7 times",
    $"{fullPrice / twoCores:F2} times ({twoCores:F2} s)", fullPrice >= 1.7 * twoCores);
var ratios = rounds.Select(round => $"{round.QuantLib.Seconds / round.Command:F0}");
Console.WriteLine($"\nThe command's five rounds: {string.Join(", ", ratios)} times.");
Console.WriteLine($"QuantLib's time for 4,000 series is scaled up from every {OneIn}th series.");

void PrintLibrary(string name, double largestError, double chainSeconds) => Console.WriteLine(
    $"| {name} | {largestError:F5} | {1e3 * chainSeconds / Chains.Options.Length:G3} ms | {chainSeconds / ours:F0} |");

void PrintFourScenarios(string model, double time) => PrintTarget(
    $"Four scenarios of 4,000 series, {model}", "at most 1/50 of QuantLib's one",
    $"1/{quantLibLarge / time:F0} ({time:F2} s against {quantLibLarge:F0} s)", 50 * time <= quantLibLarge);

static void PrintTarget(string measure, string target, string result, bool met) =>
    Console.WriteLine($"| {measure} | {target} | {result} | {(met ? "yes" : "NO")} |");
