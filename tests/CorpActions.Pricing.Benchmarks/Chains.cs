using CorpActions.Pricing.Tests;

namespace CorpActions.Pricing.Benchmarks;

/// <summary>The work that is timed.</summary>
internal static class Chains
{
    public const int LargeSeries = 4000;

    private static readonly int[] ExpiryDays =
        [16, 23, 30, 37, 44, 72, 107, 135, 163, 198, 226, 261, 289, 380, 471, 562, 653, 744, 835, 912];

    public static ReferenceRow[] Rows { get; } = ReferenceRow.Read("chain.csv");

    /// <summary>The last row's market holds every dividend; an earlier expiry ignores those after it.</summary>
    public static Market Market { get; } = Rows[^1].Market;

    public static Option[] Options { get; } = [.. Rows.Select(row => row.Option)];

    public static double LargestError(IEnumerable<double> values) =>
        Rows.Zip(values, (row, value) => Math.Abs(value - row.Number("converged"))).Max();

    /// <summary>American calls and puts at 20 expiries, with strikes spread evenly from 50 to 150.</summary>
    public static Option[] Large(int series)
    {
        var strikes = series / ExpiryDays.Length / 2;
        return [.. from days in ExpiryDays
                   from i in Enumerable.Range(0, strikes)
                   from right in new[] { Right.Call, Right.Put }
                   select new Option(right, Exercise.American, 50 + 100 * (i + 0.5) / strikes, days / 365.0)];
    }

    /// <summary>The market of chain.csv, with quarterly dividends to the last expiry and cash to pay them all.</summary>
    public static Market LargeMarket(PriceModel model) => Market with
    {
        Model = model,
        Cash = 20,
        Dividends = [.. Enumerable.Range(0, 10).Select(quarter => new Dividend((40 + 91 * quarter) / 365.0, 0.75))],
    };

    /// <summary>Before the announcement, then with no adjustment, an absolute one and a proportional one.</summary>
    public static double[][] FourScenarios(PriceModel model, Option[] options, int threads)
    {
        var market = LargeMarket(model);
        var specials = Enum.GetValues<Adjustment>().Select(adjustment => market.Special with { Adjustment = adjustment });
        return [.. specials.Prepend(null).Select(special =>
            ChainPricer.Value(market with { Special = special }, options, threads))];
    }
}
