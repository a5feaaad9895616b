using MathNet.Numerics.Distributions;

namespace CorpActions.Pricing.Formulas;

/// <summary>European options on a lognormal asset.</summary>
internal static class BlackScholes
{
    public static double Value(Option option, double spot, double rate, double volatility)
    {
        var strikeToday = option.Strike * Math.Exp(-rate * option.Years);
        var deviation = volatility * Math.Sqrt(option.Years);
        var sign = option.Sign;

        // With no logarithm to take, the outcome is certain: the option is a forward or is worthless.
        if (strikeToday <= 0 || spot <= 0 || deviation == 0)
            return Math.Max(0, sign * (spot - strikeToday));

        var d1 = D1(spot, strikeToday, deviation);
        return Math.Max(0, sign * (spot * N(sign * d1) - strikeToday * N(sign * (d1 - deviation))));
    }

    /// <summary>Rubinstein's displaced diffusion (BSW, equation 4).</summary>
    /// <param name="cashKept">The present value of the cash that is still in the firm at expiry.</param>
    public static double Displaced(Option option, double risky, double cashKept, double rate, double volatility)
    {
        var strike = option.Strike - cashKept * Math.Exp(rate * option.Years);
        return Value(option with { Strike = strike }, risky, rate, volatility);
    }

    public static double D1(double spot, double strikeToday, double deviation) =>
        Math.Log(spot / strikeToday) / deviation + deviation / 2;

    public static double N(double z) => Normal.CDF(0, 1, z);
}
