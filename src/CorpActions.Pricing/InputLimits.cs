namespace CorpActions.Pricing;

/// <summary>An input with no honest value. <see cref="Input"/> names the property at fault.</summary>
internal sealed class PricingInputException(string input, string message) : ArgumentException(message)
{
    public string Input { get; } = input;
}

/// <summary>Checks on single inputs. The upper limits keep every grid finite and catch a 30 typed for 30%.</summary>
internal static class InputLimits
{
    public const double MaxVolatility = 5;

    /// <summary>The most for volatility times the square root of the time to expiry.</summary>
    public const double MaxDeviation = 10;

    private const double MaxAmount = 1e15;
    private const double MaxYears = 100;
    private const int MaxDividends = 500;

    public static void Check(Market market)
    {
        ArgumentNullException.ThrowIfNull(market);
        Known(market.Model, nameof(market.Model));
        Within(market.Spot, 1 / MaxAmount, MaxAmount, nameof(market.Spot), "The spot price");
        Within(market.Rate, -1, 1, nameof(market.Rate), "The rate (0.05 is 5%)");
        Within(market.Volatility, 0, MaxVolatility, nameof(market.Volatility), "The volatility (0.3 is 30%)");
        if (market.Model == PriceModel.Displaced)
        {
            Require(market.Cash >= 0 && market.Cash < market.Spot, nameof(market.Cash),
                $"The cash must be at least 0 and below the spot price of {market.Spot}, but is {market.Cash}.");
        }

        ArgumentNullException.ThrowIfNull(market.Dividends);
        Within(market.Dividends.Count, 0, MaxDividends, nameof(market.Dividends), "The number of dividends");
        foreach (var dividend in market.Dividends)
        {
            Within(dividend.Years, 0, MaxYears, nameof(market.Dividends), "The time to a dividend, in years,");
            Within(dividend.Amount, 0, MaxAmount, nameof(market.Dividends), "A dividend");
        }

        if (market.Special is { } special)
        {
            Known(special.Adjustment, nameof(special.Adjustment));
            Within(special.Years, 0, MaxYears, "SpecialYears", "The time to the special dividend, in years,");
            Within(special.Amount, 0, MaxAmount, nameof(market.Special), "The special dividend");
        }
    }

    public static void Check(Market market, Option option)
    {
        Known(option.Right, nameof(option.Right));
        Known(option.Exercise, nameof(option.Exercise));
        Within(option.Strike, -MaxAmount, MaxAmount, nameof(option.Strike), "The strike");
        Within(option.Years, 0, MaxYears, nameof(option.Years), "The time to expiry, in years,");
        Within(market.Volatility * Math.Sqrt(option.Years), 0, MaxDeviation, nameof(market.Volatility),
            "The volatility times the square root of the years to expiry");
    }

    public static void Require(bool holds, string input, FormattableString cause)
    {
        if (!holds)
            throw Refusal(input, cause);
    }

    public static PricingInputException Refusal(string input, FormattableString cause) =>
        new(input, FormattableString.Invariant(cause));

    private static void Within(double value, double least, double most, string input, string subject)
    {
        if (!(value >= least && value <= most))
            throw Refusal(input, $"{subject} must be from {least:G6} to {most:G6}, but is {value}.");
    }

    private static void Known<T>(T value, string input)
        where T : struct, Enum
    {
        if (!Enum.IsDefined(value))
            throw Refusal(input, $"{value} is not a known {typeof(T).Name}.");
    }
}
