using MathNet.Numerics.Interpolation;

namespace CorpActions.Pricing.Tests;

/// <summary>
/// A slow second opinion that shares no code with the product: Crank-Nicolson on one fine grid of discounted prices,
/// with Brennan and Schwartz's exercise, and one solve for each of many R-factors on the adjusted strike.
/// </summary>
internal sealed class Oracle
{
    private const int Factors = 40;

    private readonly Market market;
    private readonly Option option;
    private readonly int steps;
    private readonly double sign;
    private readonly double cashToday;
    private readonly (double Years, double Ordinary, double Special)[] dates;
    private readonly double[] grid;

    private Oracle(Market market, Option option, int nodes)
    {
        (this.market, this.option, steps) = (market, option, 200 + nodes / 16);
        sign = option.Right == Right.Call ? 1 : -1;
        dates = [.. market.Dividends.Select(d => (d.Years, Ordinary: d.Amount, Special: 0.0))
            .Append((market.Special?.Years ?? 0, 0, market.Special?.Amount ?? 0))
            .Where(d => d.Item1 <= option.Years && d.Item2 + d.Item3 > 0).GroupBy(d => d.Item1).OrderBy(day => day.Key)
            .Select(day => (day.Key, day.Sum(d => d.Item2), day.Sum(d => d.Item3)))];
        var dividends = dates.Sum(date => (date.Ordinary + date.Special) / Growth(date.Years));
        cashToday = market.Model switch { PriceModel.Displaced => market.Cash, PriceModel.Escrowed => dividends, _ => 0 };

        var deviation = market.Volatility * Math.Sqrt(option.Years);
        var reach = Math.Exp(6 * deviation + deviation * deviation / 2 + 1e-3);
        var risky = market.Spot - cashToday;
        var low = Math.Log(Math.Max(risky / reach - (cashToday == 0 ? dividends : 0), 1e-6 * risky));
        var high = Math.Log(risky * reach + (market.Special?.Adjustment == Adjustment.Proportional ? cashToday : 0));
        grid = [0, .. Enumerable.Range(0, nodes).Select(i => Math.Exp(low + (high - low) * i / (nodes - 1)))];
    }

    public static double Value(Market market, Option option, int nodes)
    {
        var oracle = new Oracle(market, option, nodes);
        return oracle.After(0, 0, option.Strike)(market.Spot - oracle.cashToday);
    }

    private double Growth(double years) => Math.Exp(market.Rate * years);

    /// <summary>The discounted cash once some dates have passed.</summary>
    private double Cash(int passed) => market.Model == PriceModel.FullPrice
        ? 0 : cashToday - dates.Take(passed).Sum(date => (date.Ordinary + date.Special) / Growth(date.Years));

    /// <summary>Discounted value by discounted risky price, at a time before the next date.</summary>
    private Func<double, double> After(double time, int next, double strike)
    {
        var end = next < dates.Length ? dates[next].Years : option.Years;
        var cash = Cash(next);
        var held = next < dates.Length ? Held(next, strike) : null;
        double Proceeds(double risky, double at) => sign * (risky + cash - strike / Growth(at));
        double AtEnd(double risky) => held is null ? Math.Max(0, Proceeds(risky, end))
            : Math.Max(held(risky), option.Exercise == Exercise.American ? Proceeds(risky, end) : 0);
        if (end == time)
            return AtEnd;

        // Steps start small and implicit, to damp the kinks.
        var values = grid.Select(AtEnd).ToArray();
        var count = Math.Max(steps / 8, (int)(steps * Math.Sqrt((end - time) / option.Years)));
        double TimeOf(int step) => end - (end - time) * Math.Pow((double)step / count, 2);
        for (var step = 1; step <= count; step++)
            Step(values, TimeOf(step - 1) - TimeOf(step), step <= 4 ? 1 : 0.5, cash - strike / Growth(TimeOf(step)));
        return LinearSpline.InterpolateSorted(grid, values).Interpolate;
    }

    private Func<double, double> Held(int index, double strike)
    {
        var (years, ordinary, special) = dates[index];
        var adjustment = special > 0 ? market.Special.Adjustment : Adjustment.None;
        var (cash, kept) = (Cash(index), Cash(index + 1));
        var (paid, paidOrdinary) = ((ordinary + special) / Growth(years), ordinary / Growth(years));
        if (adjustment != Adjustment.Proportional)
        {
            var after = After(years, index + 1, strike - (adjustment == Adjustment.Absolute ? special : 0));
            return risky => after(Math.Max(0, risky + cash - paid - kept));
        }

        double Factor(double risky) =>
            risky + cash > paid ? Math.Max(1e-4, (risky + cash - paid) / (risky + cash - paidOrdinary)) : 1e-4;
        Func<double, double> Adjusted(double factor)
        {
            var after = After(years, index + 1, factor * strike);
            return risky => after(factor * Math.Max(0, risky + cash - paidOrdinary) - kept) / factor;
        }

        var spread = years == 0 ? 1 : Math.Exp(5 * market.Volatility * Math.Sqrt(years));
        var earlier = cashToday == 0 ? dates.Take(index).Sum(date => date.Ordinary / Growth(date.Years)) : 0;
        var least = Factor(Math.Max(0, (market.Spot - cashToday) / spread / spread - earlier));
        var most = Factor((market.Spot - cashToday) * spread);
        if (most - least < 1e-9)
            return Adjusted(most);

        double[] factors = [.. Enumerable.Range(0, Factors)
            .Select(i => least + (most - least) * Math.Pow(Math.Sin(Math.PI / 2 * i / (Factors - 1)), 2))];
        var curves = factors.Select(Adjusted).ToArray();
        return risky =>
        {
            var factor = Math.Clamp(Factor(risky), least, most);
            var first = Math.Clamp(factors.Count(f => f < factor) - 2, 0, Factors - 4);
            var near = curves[first..(first + 4)].Select(curve => curve(risky)).ToArray();
            return NevillePolynomialInterpolation.InterpolateSorted(factors[first..(first + 4)], near)
                .Interpolate(factor);
        };
    }

    /// <summary>Solves toward the exercise region, then substitutes back out of it.</summary>
    private void Step(double[] values, double years, double implicitness, double cashLessStrike)
    {
        var ratio = grid[2] / grid[1];
        var scale = market.Volatility * market.Volatility * years / (ratio - 1 / ratio);
        var (down, up) = (scale / (1 - 1 / ratio), scale / (ratio - 1));
        var (first, last, way) = sign > 0 ? (1, grid.Length - 1, 1) : (grid.Length - 1, 1, -1);
        var (behind, ahead) = sign > 0 ? (down, up) : (up, down);
        var (weights, sums) = (new double[grid.Length], new double[grid.Length]);
        sums[first] = values[first];
        for (var i = first + way; i != last; i += way)
        {
            var change = down * (values[i - 1] - values[i]) + up * (values[i + 1] - values[i]);
            var inverse = 1 / (1 + implicitness * (down + up - behind * weights[i - way]));
            weights[i] = implicitness * ahead * inverse;
            sums[i] = (values[i] + (1 - implicitness) * change + implicitness * behind * sums[i - way]) * inverse;
        }

        var floor = option.Exercise == Exercise.American ? sign : 0;
        double Exercised(int i, double value) => Math.Max(value + 1e-200, floor * (grid[i] + cashLessStrike));
        values[0] = Exercised(0, values[0]);
        values[last] = Exercised(last, values[last]);
        for (var i = last - way; i != first - way; i -= way)
            values[i] = Exercised(i, sums[i] + weights[i] * values[i + way]);
    }
}
