namespace CorpActions.Pricing.Tests;

public class AwkwardInputTests
{
    private static readonly Market Plain = new(PriceModel.FullPrice, 100, 0.05, 0.2);
    private static readonly Option Call = new(Right.Call, Exercise.American, 100, 1);
    private static readonly Option Put = Call with { Right = Right.Put };

    public static TheoryData<PriceModel> Models => [.. Enum.GetValues<PriceModel>()];

    public static TheoryData<string, Func<double>> Refusals => new()
    {
        { "spot price", () => (Plain with { Spot = 0 }).ValueOf(Call) },
        { "rate (0.05 is 5%)", () => (Plain with { Rate = 5 }).ValueOf(Call) },
        { "volatility (0.3 is 30%)", () => (Plain with { Volatility = double.NaN }).ValueOf(Call) },
        { "square root", () => (Plain with { Volatility = 4 }).ValueOf(Call with { Years = 50 }) },
        { "time to expiry", () => Plain.ValueOf(Call with { Years = -1 }) },
        { "strike", () => Plain.ValueOf(Call with { Strike = double.PositiveInfinity }) },
        { "known Right", () => Plain.ValueOf(Call with { Right = (Right)7 }) },
        { "A dividend", () => Paying(PriceModel.FullPrice, 0.5, -1).ValueOf(Call) },
        { "time to a dividend", () => Paying(PriceModel.FullPrice, -0.5, 1).ValueOf(Call) },
        { "cannot pay", () => (Paying(PriceModel.Displaced, 0.5, 5) with { Cash = 4 }).ValueOf(Call) },
        { "below the spot", () => (Plain with { Model = PriceModel.Displaced, Cash = 100 }).ValueOf(Call) },
        { "leaves nothing", () => Paying(PriceModel.Escrowed, 0.5, 120).ValueOf(Call) },
        { "no R-factor", () => (Plain with { Special = new(0, 100, Adjustment.Proportional) }).ValueOf(Call) },
        { "implies no volatility", () => ImpliedVolatility.Find(Plain, Put with { Strike = 150 }, 50) },
        { "needs a volatility above", () => ImpliedVolatility.Find(Plain, Call, 101) },
        { "between ex-dates", () => PaperPricer.Integral(Plain, Put) },
        { "European options only", () => PaperPricer.Approximate(Plain, Call, Approximation.BV) },
        { "American calls only", () => PaperPricer.Approximate(Plain, Put, Approximation.B75) },
        { "negative rate", () => PaperPricer.RollGeskeWhaley(Plain with { Rate = -0.01 }, Call).Value },
        { "displaced and escrowed", () => PaperPricer.Lattice(Plain, Call, 100) },
        { "up-probability", () => PaperPricer.Lattice(new(PriceModel.Escrowed, 100, 0.05, 0.001), Call, 100) },
    };

    [Theory]
    [MemberData(nameof(Refusals), DisableDiscoveryEnumeration = true)]
    public void An_input_with_no_honest_value_is_refused_with_its_cause(string cause, Func<double> value) =>
        Assert.Contains(cause, Assert.ThrowsAny<ArgumentException>(() => value()).Message);

    [Theory]
    [MemberData(nameof(Models))]
    public void At_expiry_an_American_call_takes_todays_dividend_and_a_European_one_loses_it(PriceModel model)
    {
        var (market, call) = (Paying(model, 0, 4), Call with { Strike = 90, Years = 0 });
        Assert.Equal(10, market.ValueOf(call), 1e-12);
        Assert.Equal(6, market.ValueOf(call with { Exercise = Exercise.European }), 1e-12);
        Assert.Equal(14, market.ValueOf(Put with { Strike = 110, Years = 0 }), 1e-12);
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void A_dividend_of_zero_or_after_expiry_changes_nothing_and_two_on_one_day_add_up(PriceModel model)
    {
        var none = Paying(model, 0.5, 4) with { Dividends = [] };
        Assert.Equal(none.ValueOf(Put), (none with { Dividends = [new(0.5, 0), new(1.003, 4)] }).ValueOf(Put));
        Assert.Equal(
            Paying(model, 0.5, 4).ValueOf(Put), (none with { Dividends = [new(0.5, 1), new(0.5, 3)] }).ValueOf(Put));
    }

    [Fact]
    public void A_dividend_above_the_price_leaves_a_put_its_whole_strike()
    {
        Assert.Equal(100, Paying(PriceModel.FullPrice, 0, 150).ValueOf(Put), 2e-4);
        Assert.Equal(100 * Math.Exp(-0.005), Paying(PriceModel.FullPrice, 0.1, 500).ValueOf(Put), 2e-4);
    }

    [Fact]
    public void With_cash_above_the_strike_a_call_is_a_forward_and_a_put_is_worthless()
    {
        var market = Plain with { Model = PriceModel.Displaced, Cash = 40 };
        Assert.Equal(100 - 30 * Math.Exp(-0.05), market.ValueOf(Call with { Strike = 30 }), 1e-9);
        Assert.Equal(0, market.ValueOf(Put with { Strike = 30 }), 1e-9);
    }

    [Fact]
    public void A_call_whose_strike_is_adjusted_below_zero_is_exercised_on_the_ex_date()
    {
        var market = Plain with { Special = new(0.25, 30, Adjustment.Absolute) };
        Assert.Equal(100 - 20 * Math.Exp(-0.0125), market.ValueOf(Call with { Strike = 20 }), 2e-4);
    }

    [Fact]
    public void An_ordinary_dividend_on_the_same_day_lowers_the_base_of_the_ratio()
    {
        const double Factor = (100 - 4 - 24) / 96.0;
        var market = new Market(PriceModel.Displaced, 100, 0.05, 0.3)
        {
            Cash = 40,
            Dividends = [new(0, 4)],
            Special = new(0, 24, Adjustment.Proportional),
        };
        var exDividend = new Market(PriceModel.Displaced, 72, 0.05, 0.3) { Cash = 12 };
        var call = Call with { Exercise = Exercise.European };
        Assert.Equal(exDividend.ValueOf(call with { Strike = 100 * Factor }) / Factor, market.ValueOf(call), 1e-3);
    }

    [Fact]
    public void At_a_negative_rate_a_deep_call_is_exercised_at_once() =>
        Assert.Equal(60, (Plain with { Rate = -0.05 }).ValueOf(Call with { Strike = 40 }), 1e-9);

    [Theory]
    [InlineData(0)]
    [InlineData(0.001)]
    public void With_next_to_no_volatility_a_put_waits_for_the_dividend(double volatility)
    {
        var market = Paying(PriceModel.FullPrice, 0.5, 10) with { Volatility = volatility };
        Assert.Equal(110 * Math.Exp(-0.025) - 100, market.ValueOf(Put), 2e-4);
    }

    [Fact]
    public void Cash_may_fall_short_of_the_dividends_by_rounding()
    {
        var escrowed = Paying(PriceModel.Escrowed, 0.5, 10);
        var displaced = escrowed with { Model = PriceModel.Displaced, Cash = 10 * Math.Exp(-0.025) - 1e-9 };
        Assert.Equal(escrowed.ValueOf(Put), displaced.ValueOf(Put));
    }

    [Fact]
    public void Cancellation_stops_the_chain() =>
        Assert.Throws<OperationCanceledException>(() => ChainPricer.Value(Plain, [Put], 0, new(canceled: true)));

    private static Market Paying(PriceModel model, double years, double amount) =>
        Plain with { Model = model, Cash = 10, Dividends = [new(years, amount)] };
}
