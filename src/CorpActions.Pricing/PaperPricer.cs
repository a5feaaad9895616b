using CorpActions.Pricing.Formulas;

namespace CorpActions.Pricing;

/// <summary>A published shortcut for discrete dividends, under the name that Haug, Haug and Lewis give it.</summary>
public enum Approximation
{
    /// <summary>Black-Scholes-Merton, ignoring the dividends.</summary>
    Bsm,

    /// <summary>Merton (1973): the price less the present value of the dividends.</summary>
    M73,

    /// <summary>M73 with the volatility scaled by the ratio of the two prices (Chriss 1997).</summary>
    Vol1,

    /// <summary>M73 with the volatility scaled only until each ex-date (Haug and Haug 1998).</summary>
    Vol2,

    /// <summary>M73 with the volatility of Bos, Gairat and Shepeleva (2003).</summary>
    Vol3,

    /// <summary>Bos and Vandermark (2002): each dividend is split between the price and the strike.</summary>
    BV,

    /// <summary>Black (1975), for American calls: the best European call to expiry or to an ex-date.</summary>
    B75,

    /// <summary>Roll, Geske and Whaley, for American calls with one dividend.</summary>
    Rgw,

    /// <summary>Haug, Haug and Lewis's single integrals, with strike and volatility refitted at each dividend.</summary>
    Appr,
}

/// <summary>What a firm pays when its share price is below the declared dividend.</summary>
public enum DividendPolicy
{
    /// <summary>All that it has: the price goes to zero.</summary>
    Liquidator,

    /// <summary>Nothing.</summary>
    Survivor,
}

/// <summary>Merton's jumps: how many a year, and the mean and standard deviation of each one's log size.</summary>
public sealed record Jumps(double PerYear, double LogMean, double LogDeviation);

/// <summary>
/// The papers' own methods, for comparison with <see cref="ChainPricer"/>. Each throws an
/// <see cref="ArgumentException"/> that names the cause for a contract that it does not cover.
/// </summary>
public static class PaperPricer
{
    /// <summary>Values by a shortcut. That is a model in itself, so the market's model and cash are not used.</summary>
    public static double Approximate(Market market, Option option, Approximation method)
    {
        ArgumentNullException.ThrowIfNull(market);
        return Approximations.Value(new Scenario(market with { Model = PriceModel.Escrowed }, option), method);
    }

    /// <summary>Barraclough, Stoll and Whaley's binomial lattice, for the displaced and escrowed models.</summary>
    public static double Lattice(Market market, Option option, int steps) =>
        new BinomialLattice(new Scenario(market, option), steps).Value();

    /// <summary>Haug, Haug and Lewis's exact integral, for full-price European options and American calls.</summary>
    public static double Integral(
        Market market, Option option, DividendPolicy policy = DividendPolicy.Liquidator, Jumps? jumps = null)
    {
        var scenario = new Scenario(market, option);
        PriceProcess process = jumps is null
            ? new Lognormal(market.Rate, market.Volatility)
            : new JumpDiffusion(market.Rate, market.Volatility, jumps);
        return new FullPriceIntegral(scenario, process, policy).Value();
    }

    /// <summary>Roll, Geske and Whaley's American call on a share with one escrowed dividend.</summary>
    /// <param name="dropRatio">Roll's alpha: the fall in the price on the ex-date, as a share of the dividend.</param>
    /// <returns>The value, and the ex-dividend price above which to exercise: infinite if exercise never pays.</returns>
    public static (double Value, double CriticalPrice) RollGeskeWhaley(Market market, Option call, double dropRatio = 1)
    {
        ArgumentNullException.ThrowIfNull(market);
        var formula = new EscrowedCall(new Scenario(market with { Model = PriceModel.Escrowed }, call), dropRatio);
        return (formula.Value(), formula.CriticalPrice);
    }
}
