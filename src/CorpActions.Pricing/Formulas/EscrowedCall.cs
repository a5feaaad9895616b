using MathNet.Numerics;
using MathNet.Numerics.RootFinding;
using static CorpActions.Pricing.Formulas.BlackScholes;

namespace CorpActions.Pricing.Formulas;

/// <summary>An American call on a share with one escrowed dividend: Roll (1977), corrected by Whaley (1981).</summary>
internal sealed class EscrowedCall
{
    private readonly Scenario scenario;
    private readonly Market market;
    private readonly Option call;
    private readonly double exYears;
    private readonly double drop;
    private readonly double risky;

    public EscrowedCall(Scenario scenario, double dropRatio)
    {
        (this.scenario, market, call) = (scenario, scenario.Market, scenario.Option);
        CheckCovered(dropRatio);
        var date = scenario.ExDates.FirstOrDefault();
        (exYears, drop) = (date.Years, dropRatio * date.Amount);
        risky = market.Spot - drop * scenario.Discount(exYears);
        CriticalPrice = FindCriticalPrice();
    }

    /// <summary>The ex-dividend price at which exercising and holding are worth the same (Roll, equation 1).</summary>
    public double CriticalPrice { get; }

    /// <summary>What exercise gains: the drop, less the interest on the strike from the ex-date to expiry.</summary>
    private double GainFromExercise => drop - call.Strike * (1 - scenario.Discount(call.Years - exYears));

    /// <summary>Exercise on the ex-date, plus the right to swap its gain for a put (McDonald 2006).</summary>
    public double Value()
    {
        var european = BlackScholes.Value(call, risky, market.Rate, market.Volatility);
        if (double.IsPositiveInfinity(CriticalPrice))
            return european;

        var exercised = market.Spot - call.Strike * scenario.Discount(exYears);
        var isDecided = CriticalPrice == 0 || market.Volatility * Math.Sqrt(exYears) < 1e-12;
        return Math.Max(european, exercised + (isDecided ? 0 : CallOnPut()));
    }

    /// <summary>Geske's compound option, exercised on the ex-date below the critical price.</summary>
    public double CallOnPut()
    {
        var (early, late) = (market.Volatility * Math.Sqrt(exYears), market.Volatility * Math.Sqrt(call.Years));
        var strikeToday = call.Strike * scenario.Discount(call.Years);
        var a1 = D1(risky, CriticalPrice * scenario.Discount(exYears), early);
        var d1 = D1(risky, strikeToday, late);
        var correlation = Math.Sqrt(exYears / call.Years);
        return strikeToday * BivariateNormal(early - a1, late - d1, correlation)
            - risky * BivariateNormal(-a1, -d1, correlation)
            - GainFromExercise * scenario.Discount(exYears) * N(early - a1);
    }

    /// <summary>Sheppard's integral over the angle, which stays finite as the correlation nears 1.</summary>
    private static double BivariateNormal(double a, double b, double correlation)
    {
        double Density(double angle) =>
            Math.Exp(-Math.Pow((a - b) / Math.Cos(angle), 2) / 2 - a * b / (1 + Math.Sin(angle)));
        return N(a) * N(b) + Integrate.GaussKronrod(Density, 0, Math.Asin(correlation), 1e-12) / (2 * Math.PI);
    }

    /// <summary>By parity, Roll's equation says that the put is worth the gain from exercise.</summary>
    private double FindCriticalPrice()
    {
        if (GainFromExercise <= 0)
            return double.PositiveInfinity;
        if (drop >= call.Strike)
            return 0;

        var put = call with { Right = Right.Put, Years = call.Years - exYears };
        double Excess(double moneyness) =>
            (BlackScholes.Value(put, moneyness * put.Strike, market.Rate, market.Volatility) - GainFromExercise)
            / put.Strike;
        var high = 1.0;
        while (Excess(high) > 0)
            high *= 2;
        return put.Strike * high * Brent.FindRoot(share => Excess(share * high), 0, 1, 1e-13, 500);
    }

    private void CheckCovered(double dropRatio)
    {
        const string Formula = "The Roll-Geske-Whaley formula";
        var isAmericanCall = call is { Right: Right.Call, IsAmerican: true };
        InputLimits.Require(isAmericanCall, nameof(Right), $"{Formula} values American calls only.");
        InputLimits.Require(call.Strike > 0, nameof(call.Strike), $"{Formula} needs a strike above zero.");
        InputLimits.Require(market.Rate >= 0, nameof(market.Rate), $"{Formula} does not hold at a negative rate.");
        InputLimits.Require(scenario.ExDates.Length <= 1, nameof(market.Dividends),
            $"{Formula} covers one ex-date, but the option has {scenario.ExDates.Length}.");
        InputLimits.Require(scenario.Adjustment == Adjustment.None,
            nameof(Adjustment), $"{Formula} does not cover adjusted contracts.");
        InputLimits.Require(dropRatio >= 0 && dropRatio * scenario.DividendsValue < market.Spot, nameof(dropRatio),
            $"The drop ratio must be at least 0 and leave some of the price, but is {dropRatio}.");
    }
}
