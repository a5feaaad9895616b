namespace CorpActions.Pricing.Tests;

/// <summary>Seeded random markets and options, with awkward values far more common than in life.</summary>
internal static class RandomCase
{
    public static (Market Market, Option Option) From(int seed)
    {
        var random = new Random(seed);
        double Between(double least, double most) => least + (most - least) * random.NextDouble();
        double Spanning(double least, double most) => Math.Exp(Between(Math.Log(least), Math.Log(most)));
        double OneOf(params double[] values) => values[random.Next(values.Length)];

        var model = (PriceModel)random.Next(3);
        var spot = Spanning(0.05, 500_000);
        var years = OneOf(Spanning(0.003, 5), Between(0.05, 1), Between(1, 3));
        var rate = OneOf(Between(0, 0.06), Between(0, 0.06), Between(0.06, 0.15), Between(-0.05, 0), 0);
        var volatility = OneOf(Between(0.1, 0.6), Between(0.1, 0.6), Spanning(0.001, 0.1), Between(0.6, 2));
        double Date() => OneOf(0, years, 1 / 365.0, Math.Max(0, years - 1 / 365.0), Between(0, years), Between(0, years));

        var (firstQuarter, quarterly) = (Between(0, 0.25), spot * Between(0, 0.015));
        Dividend[] dividends = random.Next(3) switch
        {
            0 => [],
            1 => [.. Enumerable.Range(0, 12).Select(i => new Dividend(firstQuarter + i / 4.0, quarterly))],
            _ => [new(Date(), spot * Between(0, 0.08)), new(Date(), spot * Between(0, 0.08))],
        };
        var share = OneOf(Between(0, 0.15), Between(0, 0.55), model == PriceModel.FullPrice ? Between(0.6, 1.3) : 0);
        var special = new SpecialDividend(Date(), spot * share, (Adjustment)random.Next(3));
        if (special is { Years: 0, Adjustment: Adjustment.Proportional })
            special = special with { Amount = Math.Min(special.Amount, 0.8 * spot) };

        var worth = dividends.Append(new(special.Years, special.Amount)).Sum(d => d.Amount * Math.Exp(-rate * d.Years));
        var cash = model == PriceModel.Displaced ? worth + (spot - worth) * OneOf(0, Between(0, 0.7)) : 0;
        var nearMoney = Math.Exp(Between(-1.5, 1.5) * Math.Min(0.6, volatility * Math.Sqrt(years)));
        var moneyness = OneOf(nearMoney, nearMoney, nearMoney * (1 - share), Between(0.6, 1.4), Between(-0.2, 3));
        var style = random.Next(4) == 0 ? Exercise.European : Exercise.American;
        return (new Market(model, spot, rate, volatility) { Cash = cash, Dividends = dividends, Special = special },
            new Option((Right)random.Next(2), style, spot * moneyness, years));
    }

    public static string Describe(Market market, Option option) =>
        $"{option} {market} {string.Join(' ', market.Dividends.Where(dividend => dividend.Years <= option.Years))}";
}
