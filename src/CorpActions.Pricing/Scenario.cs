namespace CorpActions.Pricing;

/// <summary>Everything paid on one date.</summary>
internal readonly record struct ExDate(double Years, double Ordinary, double Special)
{
    public double Amount => Ordinary + Special;

    /// <summary>The R-factor (BSW, equations 1 and 10), or 0 where the dividends take the whole price.</summary>
    public double RFactor(double cumPrice) => cumPrice > Amount ? (cumPrice - Amount) / (cumPrice - Ordinary) : 0;
}

/// <summary>
/// One option in its market, checked and put in the form that all three models share: a lognormal part, cash, and
/// the ex-dates within the option's life. The escrowed model is the displaced one with just enough cash.
/// </summary>
internal sealed class Scenario
{
    /// <summary>Times this close, about 0.03 seconds, are one instant written with different rounding.</summary>
    private const double SameInstantYears = 1e-9;

    /// <summary>The share of spot by which cash may fall short of the dividends through rounding.</summary>
    private const double CashSlack = 1e-6;

    public Scenario(Market market, Option option)
    {
        InputLimits.Check(market);
        InputLimits.Check(market, option);
        Market = market;
        Option = option;
        ExDates = ExDatesUntil(market, option.Years);
        DividendsValue = ExDates.Sum(PresentValue);
        Cash = market.Model == PriceModel.FullPrice ? 0 : CashThatPaysTheDividends();
        if (ExDates is [{ Years: 0 } today, ..] && AdjustmentOn(today) == Adjustment.Proportional)
        {
            InputLimits.Require(today.Amount < market.Spot, nameof(market.Special),
                $"Today's dividends of {today.Amount} take the whole price of {market.Spot}, so there is no R-factor.");
        }
    }

    public Market Market { get; }

    public Option Option { get; }

    /// <summary>In order of time, each with something to pay.</summary>
    public ExDate[] ExDates { get; }

    /// <summary>The present value of the dividends on <see cref="ExDates"/>.</summary>
    public double DividendsValue { get; }

    /// <summary>The part of the spot price that grows at the risk-free rate.</summary>
    public double Cash { get; }

    /// <summary>The lognormal part of the spot price.</summary>
    public double Risky => Market.Spot - Cash;

    public bool PaysFromCash => Market.Model != PriceModel.FullPrice;

    /// <summary>The adjustment that falls within the option's life, if any.</summary>
    public Adjustment Adjustment => AdjustmentOn(Array.Find(ExDates, date => date.Special > 0));

    /// <summary>The strike at expiry, unless the adjustment is proportional.</summary>
    public double FinalStrike => Option.Strike - (Adjustment == Adjustment.Absolute ? Market.Special!.Amount : 0);

    public bool MayEverExerciseBetweenDates =>
        MayExerciseBetweenDates(Option.Strike) || MayExerciseBetweenDates(FinalStrike);

    public double PresentValue(ExDate date) => date.Amount * Discount(date.Years);

    public double Discount(double years) => Math.Exp(-Market.Rate * years);

    public Adjustment AdjustmentOn(ExDate date) => date.Special > 0 ? Market.Special!.Adjustment : Adjustment.None;

    /// <summary>Between ex-dates, only interest on the strike can make early exercise pay (Merton 1973).</summary>
    public bool MayExerciseBetweenDates(double strike) => Option.IsAmerican && Option.Sign * Market.Rate * strike < 0;

    private double CashThatPaysTheDividends()
    {
        var worth = DividendsValue;
        var isDisplaced = Market.Model == PriceModel.Displaced;
        if (isDisplaced && worth > Market.Cash + CashSlack * Market.Spot)
        {
            throw InputLimits.Refusal(nameof(Market.Cash),
                $"The cash of {Market.Cash} cannot pay the dividends up to expiry, which are worth {worth:G8}.");
        }

        if (worth >= Market.Spot)
        {
            throw InputLimits.Refusal(nameof(Market.Dividends),
                $"The dividends up to expiry are worth {worth:G8}, which leaves nothing of the price of {Market.Spot}.");
        }

        return isDisplaced ? Math.Max(Market.Cash, worth) : worth;
    }

    private static ExDate[] ExDatesUntil(Market market, double expiry)
    {
        var payments = market.Dividends.Select(dividend => new ExDate(dividend.Years, dividend.Amount, 0)).ToList();
        if (market.Special is { } special)
            payments.Add(new ExDate(special.Years, 0, special.Amount));
        payments.RemoveAll(payment => payment.Amount == 0 || payment.Years > expiry + SameInstantYears);
        payments.Sort((a, b) => a.Years.CompareTo(b.Years));

        var dates = new List<ExDate>(payments.Count);
        foreach (var (years, ordinary, extra) in payments)
        {
            var time = years > expiry - SameInstantYears ? expiry : years;
            if (dates is [.., var last] && time - last.Years <= SameInstantYears)
                dates[^1] = new ExDate(last.Years, last.Ordinary + ordinary, last.Special + extra);
            else
                dates.Add(new ExDate(time, ordinary, extra));
        }

        return [.. dates];
    }
}
