namespace CorpActions.Pricing;

/// <summary>Which part of the share price is lognormal, and so where dividends come from.</summary>
public enum PriceModel
{
    /// <summary>A risky asset plus cash, which pays the dividends (Rubinstein 1983).</summary>
    Displaced,

    /// <summary>The whole price, which drops by each dividend, at most to zero (Haug, Haug and Lewis 2003).</summary>
    FullPrice,

    /// <summary>The price less the present value of the dividends up to the option's expiry (Roll 1977).</summary>
    Escrowed,
}

/// <summary>What the clearing house does to a contract on a special dividend's ex-date.</summary>
public enum Adjustment
{
    /// <summary>The terms stand.</summary>
    None,

    /// <summary>The strike falls by the dividend.</summary>
    Absolute,

    /// <summary>
    /// The strike is multiplied, and the size divided, by R = (S - O - D) / (S - O): S is the last cum price,
    /// D the special dividend and O any ordinary dividend of the same date.
    /// </summary>
    Proportional,
}

/// <summary>An ordinary cash dividend a share. One at time 0 is about to be paid; one at expiry counts.</summary>
public readonly record struct Dividend(double Years, double Amount);

/// <summary>A cash dividend a share for which contracts may be adjusted.</summary>
public sealed record SpecialDividend(double Years, double Amount, Adjustment Adjustment);

/// <summary>One underlying, with all amounts in one currency.</summary>
/// <param name="Spot">The share price, including any dividend at time 0.</param>
/// <param name="Rate">Continuously compounded: 0.05 is 5% a year.</param>
/// <param name="Volatility">Of the model's lognormal part: 0.3 is 30% a year.</param>
public sealed record Market(PriceModel Model, double Spot, double Rate, double Volatility)
{
    /// <summary>Cash a share. Only the displaced model uses it, and it must cover the dividends.</summary>
    public double Cash { get; init; }

    /// <summary>Ordinary dividends, in any order.</summary>
    public IReadOnlyList<Dividend> Dividends { get; init; } = [];

    public SpecialDividend? Special { get; init; }
}
