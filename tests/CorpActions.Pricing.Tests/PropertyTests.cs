namespace CorpActions.Pricing.Tests;

/// <summary>Each property runs over fixed seeds, and a failure prints its seed and inputs.</summary>
public class PropertyTests
{
    private const double Accuracy = 1e-5;

    [Fact]
    public void The_engine_agrees_with_an_independent_fine_grid() => ForCases(200, 80, (market, option, inputs) =>
    {
        // The oracle's one grid is slow to converge at a low volatility, so it is refined until it agrees.
        var (value, tolerance) = (market.ValueOf(option), Accuracy * market.Spot);
        var expected = double.NaN;
        for (var nodes = 1000; nodes <= 16_000 && !(Math.Abs(expected - value) <= tolerance); nodes *= 4)
            expected = Oracle.Value(market, option, nodes);
        Near.Equal(expected, value, tolerance, inputs);
    });

    [Fact]
    public void More_steps_change_nothing() => ForCases(1000, 500, (market, option, inputs) => Near.Equal(
        Engine.GridEngine.Value(new Scenario(market, option), refinement: 3), market.ValueOf(option),
        Accuracy * market.Spot, inputs));

    [Fact]
    public void The_engine_agrees_with_the_exact_integral() => ForCases(2000, 120, (market, option, inputs) =>
    {
        var special = market.Special with { Adjustment = Adjustment.Absolute };
        market = market with { Model = PriceModel.FullPrice, Special = special };
        market = market with { Dividends = [.. market.Dividends.Take(2)] };
        if (new Scenario(market, option).MayEverExerciseBetweenDates)
            option = option with { Exercise = Exercise.European };
        Near.Equal(PaperPricer.Integral(market, option), market.ValueOf(option), Accuracy * market.Spot, inputs);
    });

    [Theory]
    [InlineData(0.833, 0.0025, 0.294)]
    [InlineData(1.2, 0.01, 0.33)]
    [InlineData(0.3, 0.05, 0.34)]
    public void A_proportional_adjustment_agrees_with_nested_integrals(double special, double later, double laterYears)
    {
        const double ExYears = 0.289;
        var market = new Market(PriceModel.FullPrice, 1, 0.03, 0.62);
        var put = new Option(Right.Put, Exercise.European, 1.25, 0.35);
        double Adjusted(double cumPrice)
        {
            var factor = Math.Max(1e-9, 1 - special / cumPrice);
            var exDividend = market with { Spot = factor * cumPrice, Dividends = [new(laterYears - ExYears, later)] };
            var terms = put with { Strike = factor * put.Strike, Years = put.Years - ExYears };
            return PaperPricer.Integral(exDividend, terms) / factor;
        }

        var expected = new Formulas.Lognormal(0.03, 0.62)
            .PresentValue(Adjusted, 1, ExYears, [special, special + later], 1e-7);
        var paying = market with
        {
            Dividends = [new(laterYears, later)],
            Special = new(ExYears, special, Adjustment.Proportional),
        };
        Assert.Equal(expected, paying.ValueOf(put), Accuracy);
    }

    [Fact]
    public void The_engine_agrees_with_Roll_Geske_and_Whaley() => ForCases(3000, 500, (market, option, inputs) =>
    {
        Dividend[] one = [new(market.Special.Years, Math.Min(market.Special.Amount, 0.9 * market.Spot))];
        market = market with { Model = PriceModel.Escrowed, Rate = Math.Abs(market.Rate), Dividends = one, Special = null };
        var call = new Option(Right.Call, Exercise.American, Math.Abs(option.Strike), option.Years);
        Near.Equal(PaperPricer.RollGeskeWhaley(market, call).Value, market.ValueOf(call), Accuracy * market.Spot, inputs);
    });

    [Fact]
    public void A_call_less_a_put_is_a_forward() => ForCases(4000, 300, (market, option, inputs) =>
    {
        // A call with no strike is worth what the contract delivers, however that is adjusted or cut short.
        var call = option with { Right = Right.Call, Exercise = Exercise.European, Strike = -2 * market.Spot };
        var forward = market.ValueOf(call) + (call.Strike - option.Strike) * Math.Exp(-market.Rate * option.Years);
        call = call with { Strike = option.Strike };
        var difference = market.ValueOf(call) - market.ValueOf(call with { Right = Right.Put });
        Near.Equal(forward, difference, 2 * Accuracy * market.Spot, inputs);
    });

    [Fact]
    public void An_American_option_is_worth_its_European_twin_and_its_payoff() =>
        ForCases(5000, 500, (market, option, inputs) =>
        {
            var american = market.ValueOf(option with { Exercise = Exercise.American });
            var european = market.ValueOf(option with { Exercise = Exercise.European });
            Near.AtLeast(european, american, Accuracy * market.Spot, inputs);
            Near.AtLeast(option.Payoff(market.Spot), american, 0, inputs);
        });

    [Fact]
    public void Value_is_monotone_and_convex_in_strike() => ForCases(6000, 300, (market, option, inputs) =>
    {
        double At(double shift) => market.ValueOf(option with { Strike = option.Strike + shift * market.Spot });
        var (deeper, middle, further) = (At(-0.03 * option.Sign), At(0), At(0.03 * option.Sign));
        Near.AtLeast(middle, deeper, Accuracy * market.Spot, inputs);
        Near.AtLeast(further, middle, Accuracy * market.Spot, inputs);
        Near.AtLeast(middle, (deeper + further) / 2, Accuracy * market.Spot, inputs);
    });

    /// <summary>BSW, equation 2.</summary>
    [Fact]
    public void A_proportional_adjustment_gives_no_windfall_when_volatility_is_unchanged() =>
        ForCases(7000, 500, (market, option, inputs) =>
        {
            var before = new Market(PriceModel.FullPrice, market.Spot, market.Rate, market.Volatility);
            var special = new SpecialDividend(market.Special.Years, 0.4 * market.Spot, Adjustment.Proportional);
            var after = before with { Special = special };
            Near.Equal(before.ValueOf(option), after.ValueOf(option), Accuracy * market.Spot, inputs);
        });

    [Fact]
    public void The_implied_volatility_gives_the_price_back() => ForCases(8000, 150, (market, option, inputs) =>
    {
        market = market with { Volatility = Math.Max(market.Volatility, 0.3), Special = null };
        option = option with { Strike = market.Spot, Years = option.Years + 0.5 };
        market = market with { Cash = 0.3 * market.Spot };
        var implied = ImpliedVolatility.Find(market with { Volatility = double.NaN }, option, market.ValueOf(option));
        Near.Equal(market.Volatility, implied, 1e-4, inputs);
    });

    [Fact]
    public void A_value_depends_on_neither_the_threads_nor_the_rest_of_the_batch()
    {
        var rows = ReferenceRow.Read("chain.csv");
        var market = rows[^1].Market with { Special = new(10 / 365.0, 10, Adjustment.Proportional) };
        var options = rows.Select(row => row.Option).ToArray();
        var alone = options.Select(option => market.ValueOf(option)).ToArray();
        Assert.Equal(alone, ChainPricer.Value(market, options, maxThreads: 4));
        Assert.Equal(alone.Reverse(), ChainPricer.Value(market, [.. options.Reverse()], maxThreads: 1));
    }

    private static void ForCases(int firstSeed, int count, Action<Market, Option, string> check) =>
        Assert.All(Enumerable.Range(firstSeed, count), seed =>
        {
            var (market, option) = RandomCase.From(seed);
            check(market, option, $"seed {seed}, {RandomCase.Describe(market, option)}");
        });
}
