using BenchmarkDotNet.Attributes;

namespace CorpActions.Pricing.Benchmarks;

public class EngineBenchmarks
{
    private readonly Option[] reference = Chains.Options;
    private readonly Option[] quarter = Chains.Large(Chains.LargeSeries / 4);
    private readonly Option[] large = Chains.Large(Chains.LargeSeries);

    [Benchmark]
    public double[] ReferenceChain() => ChainPricer.Value(Chains.Market, reference, maxThreads: 1);

    [Benchmark]
    public double[][] QuarterChain() => Chains.FourScenarios(PriceModel.FullPrice, quarter, threads: 1);

    [Benchmark]
    public double[][] LargeChain() => Chains.FourScenarios(PriceModel.FullPrice, large, threads: 1);

    [Benchmark]
    public double[][] LargeChainOnTwoCores() => Chains.FourScenarios(PriceModel.FullPrice, large, threads: 2);

    [Benchmark]
    public double[][] LargeDisplacedChain() => Chains.FourScenarios(PriceModel.Displaced, large, threads: 1);
}
