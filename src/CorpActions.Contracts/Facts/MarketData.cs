namespace CorpActions.Contracts;

/// <summary>A share's close. Key: underlying, date and venue.</summary>
public sealed record ClosingPriceReported : Fact
{
    public required DateOnly Date { get; init; }

    /// <summary>A close with no venue serves every venue that has none of its own.</summary>
    public string? Venue { get; init; }

    public required decimal Close { get; init; }
    public string? Currency { get; init; }

    /// <summary>The day's volume-weighted average price.</summary>
    public decimal? Vwap { get; init; }

    public long? Volume { get; init; }

    /// <summary>A vendor's close, which may be back-adjusted, serves as history and for indicative terms only.</summary>
    public bool Official { get; init; } = true;
}

/// <summary>What a valuation needs beyond prices. Key: underlying and day.</summary>
public sealed record ValuationInputsReported : Fact
{
    public required DateOnly AsOf { get; init; }

    /// <summary>The continuous risk-free rate: 0.05 is 5% a year.</summary>
    public decimal? Rate { get; init; }

    /// <summary>The stock's volatility: 0.2 is 20% a year.</summary>
    public decimal? Volatility { get; init; }

    /// <summary>The company's cash and short-term investments, before the dividends.</summary>
    public decimal? CashPerShare { get; init; }

    /// <summary>An analyst's undistorted cum-dividend price.</summary>
    public decimal? FairPrice { get; init; }

    public IReadOnlyList<ExpectedDividend>? ExpectedDividends { get; init; }
}

/// <summary>An ordinary dividend per share, in the currency of the strikes.</summary>
public sealed record ExpectedDividend
{
    public required DateOnly ExDate { get; init; }
    public required decimal Amount { get; init; }
}
