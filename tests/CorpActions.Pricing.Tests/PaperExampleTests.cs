using CorpActions.Pricing.Formulas;
using MathNet.Numerics.Distributions;

namespace CorpActions.Pricing.Tests;

public class PaperExampleTests
{
    private static readonly Market McDonald =
        new(PriceModel.Escrowed, 100, 0.08, 0.3) { Dividends = [new(91 / 365.0, 5)] };

    private static readonly Option McDonaldsCall = new(Right.Call, Exercise.American, 90, 152 / 365.0);

    /// <summary>HHL's insurer, whose dividend of 6 is in doubt at a price of 10.</summary>
    private static readonly Market Insurer = new(PriceModel.FullPrice, 10, 0.06, 0.8) { Dividends = [new(0.5, 6)] };

    private static readonly Option InsurersCall = new(Right.Call, Exercise.European, 10, 1);

    [Fact]
    public void The_manuals_example_gives_BSWs_converged_value_and_its_volatility_back()
    {
        var market = new Market(PriceModel.Displaced, Spot: 50, Rate: 0.05, Volatility: 0.4)
        {
            Cash = 5,
            Special = new SpecialDividend(Years: 1 / 365.0, Amount: 5, Adjustment.Proportional),
        };
        var call = new Option(Right.Call, Exercise.American, Strike: 50, Years: 120 / 365.0);
        Assert.Equal(4.943, market.ValueOf(call), 5e-4);
        Assert.Equal(0.400, ImpliedVolatility.Find(market, call, 4.943), 5e-4);
    }

    [Fact]
    public void McDonalds_example_comes_out()
    {
        var (value, criticalPrice) = PaperPricer.RollGeskeWhaley(McDonald, McDonaldsCall);
        Assert.Equal(13.5325, value, 1e-4);
        Assert.Equal(89.988, criticalPrice, 5e-4);
        Assert.Equal(1.7552, new EscrowedCall(new Scenario(McDonald, McDonaldsCall), 1).CallOnPut(), 1e-4);
        Assert.Equal(13.5325, McDonald.ValueOf(McDonaldsCall), 1e-3);
    }

    [Fact]
    public void Only_the_drop_in_price_matters_to_Rolls_call()
    {
        var doubled = McDonald with { Dividends = [new(91 / 365.0, 10)] };
        Assert.Equal(13.5325, PaperPricer.RollGeskeWhaley(doubled, McDonaldsCall, dropRatio: 0.5).Value, 1e-4);
        var belowInterest = PaperPricer.RollGeskeWhaley(McDonald, McDonaldsCall, dropRatio: 0.2);
        Assert.Equal(double.PositiveInfinity, belowInterest.CriticalPrice);
    }

    [Fact]
    public void The_escrowed_model_admits_HHLs_arbitrage_and_the_full_price_model_does_not()
    {
        var market = new Market(PriceModel.FullPrice, 100, 0.06, 0.3) { Dividends = [new(0.9999, 7)] };
        var longer = new Option(Right.Call, Exercise.American, 130, 1);
        var shorter = longer with { Years = 0.9998 };
        Assert.Equal(4.3007, PaperPricer.Approximate(market, longer, Approximation.Rgw), 1e-4);
        Assert.Equal(4.9183, PaperPricer.Approximate(market, shorter, Approximation.Rgw), 1e-4);
        Assert.True(PaperPricer.Integral(market, longer) > PaperPricer.Integral(market, shorter));
    }

    [Fact]
    public void Only_the_full_price_model_is_continuous_across_Berger_and_Kleins_ex_date()
    {
        static double Jump(PriceModel model)
        {
            var market = new Market(model, 100, 0.05, 0.2) { Dividends = [new(1, 10)] };
            return market.ValueOf(new(Right.Call, Exercise.European, 90, 1 + 1e-6))
                - market.ValueOf(new(Right.Call, Exercise.European, 100, 1 - 1e-6));
        }

        Assert.Equal(0, Jump(PriceModel.FullPrice), 1e-3);
        Assert.InRange(Jump(PriceModel.Escrowed), -1, -0.5);
    }

    [Theory]
    [InlineData(DividendPolicy.Liquidator)]
    [InlineData(DividendPolicy.Survivor)]
    public void Parity_holds_with_the_dividend_that_is_expected_to_be_paid(DividendPolicy policy)
    {
        // HHL, equation 8, with the expected dividend in closed form.
        var deviation = 0.8 * Math.Sqrt(0.5);
        var d2 = (Math.Log(10 / 6.0) + 0.03) / deviation - deviation / 2;
        var received = 6 * Math.Exp(-0.03) * Normal.CDF(0, 1, d2)
            + (policy == DividendPolicy.Liquidator ? 10 * Normal.CDF(0, 1, -d2 - deviation) : 0);
        var call = PaperPricer.Integral(Insurer, InsurersCall, policy);
        var put = PaperPricer.Integral(Insurer, InsurersCall with { Right = Right.Put }, policy);
        Assert.Equal(10 - received - 10 * Math.Exp(-0.06), call - put, 1e-9);
    }

    [Fact]
    public void A_survivors_call_is_worth_the_few_percent_more_that_HHL_report()
    {
        double Gain(double volatility) =>
            PaperPricer.Integral(Insurer with { Volatility = volatility }, InsurersCall, DividendPolicy.Survivor)
            / PaperPricer.Integral(Insurer with { Volatility = volatility }, InsurersCall) - 1;
        Assert.InRange(Gain(0.8), 0.03, 0.04);
        Assert.InRange(Gain(1.5), 0.065, 0.075);
    }

    [Fact]
    public void With_jumps_a_second_dividend_of_next_to_nothing_changes_nothing()
    {
        var jumps = new Jumps(0.1, -0.1, 0.1);
        var twice = Insurer with { Dividends = [new(0.25, 1e-9), .. Insurer.Dividends] };
        Assert.Equal(
            PaperPricer.Integral(Insurer, InsurersCall, jumps: jumps),
            PaperPricer.Integral(twice, InsurersCall, jumps: jumps), 1e-5);
    }

    [Theory]
    [InlineData(Right.Call, DividendPolicy.Liquidator)]
    [InlineData(Right.Put, DividendPolicy.Survivor)]
    public void The_integral_with_jumps_agrees_with_simulation(Right right, DividendPolicy policy)
    {
        const int Paths = 400_000;
        var market = new Market(PriceModel.FullPrice, 100, 0.05, 0.2) { Dividends = [new(0.5, 60)] };
        var option = new Option(right, Exercise.European, 40, 0.75);
        var random = new Random(1);
        double Quarter(double price)
        {
            var jumps = Poisson.Sample(random, 0.25);
            var drift = (0.05 - 0.02 - (Math.Exp(-0.2 + 0.3 * 0.3 / 2) - 1)) / 4 - 0.2 * jumps;
            return price * Math.Exp(Normal.Sample(random, drift, Math.Sqrt(0.01 + 0.09 * jumps)));
        }

        double Pay(double price) => price > 60 ? price - 60 : policy == DividendPolicy.Survivor ? price : 0;
        var mean = Enumerable.Range(0, Paths).Average(_ => option.Payoff(Quarter(Pay(Quarter(Quarter(100))))));

        // The standard error is below 0.03.
        var value = PaperPricer.Integral(market, option, policy, new Jumps(1, -0.2, 0.3));
        Assert.Equal(Math.Exp(-0.05 * 0.75) * mean, value, 0.08);
    }
}
