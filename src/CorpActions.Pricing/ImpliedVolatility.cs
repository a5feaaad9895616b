using CorpActions.Pricing.Engine;
using MathNet.Numerics.RootFinding;

namespace CorpActions.Pricing;

/// <summary>Inverts <see cref="ChainPricer"/>.</summary>
public static class ImpliedVolatility
{
    private const double Least = 1e-4;

    /// <summary>The volatility, in the market's model, that gives the price. The market's own is not used.</summary>
    /// <exception cref="ArgumentException">No volatility gives the price, or a whole range does.</exception>
    public static double Find(Market market, Option option, double price)
    {
        ArgumentNullException.ThrowIfNull(market);
        double ValueAt(double volatility) =>
            GridEngine.Value(new Scenario(market with { Volatility = volatility }, option));

        var floor = ValueAt(Least);
        InputLimits.Require(price > floor + 1e-12 * market.Spot, nameof(price),
            $"A price of {price} implies no volatility: the option is worth {floor:G8} with almost none.");

        // High volatilities are slow to value, so the bracket grows only as far as it must.
        var most = Math.Min(InputLimits.MaxVolatility, 0.999 * InputLimits.MaxDeviation / Math.Sqrt(option.Years));
        var (low, high) = (Least, 0.5);
        while (ValueAt(high) < price)
        {
            InputLimits.Require(high < most, nameof(price), $"A price of {price} needs a volatility above {most:G3}.");
            (low, high) = (high, Math.Min(2 * high, most));
        }

        // Bisection is the fallback because the value has tiny steps where the grid gains a node.
        double Excess(double volatility) => (ValueAt(volatility) - price) / market.Spot;
        return Brent.TryFindRoot(Excess, low, high, 1e-10, 40, out var root)
            ? root
            : Bisection.FindRoot(volatility => 1e-3 * Excess(volatility), low, high, 1e-8, 100);
    }
}
