using MathNet.Numerics.RootFinding;
using static CorpActions.Pricing.Formulas.BlackScholes;

namespace CorpActions.Pricing.Formulas;

/// <summary>The shortcuts that HHL compare in their section 4.</summary>
internal static class Approximations
{
    public static double Value(Scenario scenario, Approximation method)
    {
        var (market, option) = (scenario.Market, scenario.Option);
        CheckCovered(scenario, method);
        double Escrowed(double volatility) => BlackScholes.Value(option, scenario.Risky, market.Rate, volatility);
        var hasNoTimeValue = option.Years == 0 || market.Volatility == 0;
        return method switch
        {
            Approximation.Bsm => BlackScholes.Value(option, market.Spot, market.Rate, market.Volatility),
            Approximation.B75 => Black(scenario),
            Approximation.Rgw => new EscrowedCall(scenario, dropRatio: 1).Value(),
            Approximation.Vol1 => Escrowed(market.Volatility * market.Spot / scenario.Risky),
            _ when method == Approximation.M73 || hasNoTimeValue => Escrowed(market.Volatility),
            Approximation.Vol2 => Escrowed(HaugHaugVolatility(scenario)),
            Approximation.Vol3 => Escrowed(BosGairatShepelevaVolatility(scenario)),
            Approximation.BV => BosVandermark(scenario),
            _ => Refitted(scenario),
        };
    }

    private static void CheckCovered(Scenario scenario, Approximation method)
    {
        var option = scenario.Option;
        InputLimits.Require(Enum.IsDefined(method), nameof(method), $"{method} is not a known approximation.");
        InputLimits.Require(option.Strike > 0, nameof(Option.Strike), $"{method} needs a strike above zero.");
        InputLimits.Require(scenario.Adjustment == Adjustment.None,
            nameof(Adjustment), $"{method} does not cover adjusted contracts.");
        if (method is Approximation.B75 or Approximation.Rgw)
        {
            InputLimits.Require(option.IsAmerican, nameof(Exercise), $"{method} values American calls only.");
            InputLimits.Require(option.Right == Right.Call, nameof(Right), $"{method} values American calls only.");
        }
        else
        {
            InputLimits.Require(!option.IsAmerican, nameof(Exercise), $"{method} values European options only.");
        }
    }

    /// <summary>HHL, appendix A, with the exponent's missing minus sign and the missing division by T.</summary>
    private static double HaugHaugVolatility(Scenario scenario)
    {
        var (spot, expiry) = (scenario.Market.Spot, scenario.Option.Years);
        var (weightedYears, time, toCome) = (0.0, 0.0, scenario.DividendsValue);
        foreach (var date in scenario.ExDates)
        {
            weightedYears += Math.Pow(spot / (spot - toCome), 2) * (date.Years - time);
            (time, toCome) = (date.Years, toCome - scenario.PresentValue(date));
        }

        return scenario.Market.Volatility * Math.Sqrt((weightedYears + expiry - time) / expiry);
    }

    /// <summary>HHL, appendix B, as printed.</summary>
    private static double BosGairatShepelevaVolatility(Scenario scenario)
    {
        var (spot, volatility, expiry) = (scenario.Market.Spot, scenario.Market.Volatility, scenario.Option.Years);
        var deviation = volatility * Math.Sqrt(expiry);
        var z1 = D1(spot, (scenario.Option.Strike + scenario.DividendsValue) * scenario.Discount(expiry), deviation);
        var z2 = z1 + deviation / 2;
        double Share(ExDate date) => scenario.PresentValue(date) / spot;
        double Mass(double z, double years)
        {
            // Taken in the lower tail, where the difference keeps its digits.
            var below = z - deviation * years / expiry;
            return Math.Exp(z * z / 2) * (z > 0 ? N(-below) - N(-z) : N(z) - N(below));
        }

        var dates = scenario.ExDates;
        var singles = dates.Sum(date => 4 * Share(date) * Mass(z1, date.Years));
        var pairs = dates.Sum(a => dates.Sum(b => Share(a) * Share(b) * Mass(z2, 2 * Math.Min(a.Years, b.Years))));
        var variance = volatility * volatility + volatility * Math.Sqrt(Math.PI / (2 * expiry)) * (singles + pairs);
        InputLimits.Require(double.IsFinite(variance), nameof(Option.Strike), $"Vol3 overflows this far from the money.");
        return Math.Sqrt(variance);
    }

    private static double BosVandermark(Scenario scenario)
    {
        var (market, option) = (scenario.Market, scenario.Option);
        var far = scenario.ExDates.Sum(date => scenario.PresentValue(date) * date.Years / option.Years);
        var terms = option with { Strike = option.Strike + far / scenario.Discount(option.Years) };
        return BlackScholes.Value(terms, scenario.Risky + far, market.Rate, market.Volatility);
    }

    private static double Black(Scenario scenario)
    {
        var (market, call) = (scenario.Market, scenario.Option);
        var (best, spot) = (call.Payoff(market.Spot), market.Spot);
        foreach (var date in scenario.ExDates.Append(new ExDate(call.Years, 0, 0)))
        {
            var untilThen = call with { Years = date.Years };
            best = Math.Max(best, BlackScholes.Value(untilThen, spot, market.Rate, market.Volatility));
            spot -= scenario.PresentValue(date);
        }

        return best;
    }

    /// <summary>HHL, equations 10 to 12: after each integral, a Black-Scholes curve stands in for the value.</summary>
    /// <param name="ceiling">The price at which the integrals stop. HHL's table 6 stops them at 300.</param>
    public static double Refitted(Scenario scenario, double ceiling = double.PositiveInfinity)
    {
        var (market, option, dates) = (scenario.Market, scenario.Option, scenario.ExDates);
        var process = new Lognormal(market.Rate, market.Volatility);
        var (fitted, volatility) = (option with { Right = Right.Call }, market.Volatility);
        for (var i = dates.Length - 1; i >= 0; i--)
        {
            var (date, start) = (dates[i], i == 0 ? 0 : dates[i - 1].Years);
            var after = fitted with { Years = option.Years - date.Years };
            double Held(double price) => price <= date.Amount || price > ceiling
                ? 0
                : BlackScholes.Value(after, price - date.Amount, market.Rate, volatility);
            double[] breaks = [date.Amount, date.Amount + after.Strike, ceiling];
            var value = process.PresentValue(Held, market.Spot, date.Years - start, breaks, tolerance: 1e-10);
            var strike = after.Strike + date.Amount / scenario.Discount(after.Years);
            fitted = fitted with { Strike = strike, Years = option.Years - start };
            volatility = VolatilityFor(fitted, market, value);
        }

        return BlackScholes.Value(fitted with { Right = option.Right }, market.Spot, market.Rate, volatility);
    }

    /// <summary>A call with no time value fits any low volatility, and then keeps the market's.</summary>
    private static double VolatilityFor(Option call, Market market, double value)
    {
        double Excess(double volatility) =>
            (BlackScholes.Value(call, market.Spot, market.Rate, volatility) - value) / market.Spot;
        return Excess(0) < -1e-12 && Brent.TryFindRoot(Excess, 0, 4 * market.Volatility, 1e-12, 200, out var root)
            ? root
            : market.Volatility;
    }
}
