using CorpActions.Pricing.Formulas;

namespace CorpActions.Pricing.Tests;

public class ReferenceTests
{
    private static readonly ReferenceRow[] OptionValues = ReferenceRow.Read("option-values.csv");
    private static readonly ReferenceRow[] Approximate = ReferenceRow.Read("approximations.csv");

    [Theory]
    [InlineData("option-values.csv", 717)]
    [InlineData("chain.csv", 512)]
    public void The_engine_gives_every_converged_value(string file, int count)
    {
        var rows = ReferenceRow.Read(file);
        Assert.Equal(count, rows.Length);
        foreach (var row in rows)
        {
            var value = row.Market.ValueOf(row.Option);
            if (row["measure"] == "windfall_pct")
            {
                var before = (row.Market with { Special = null }).ValueOf(row.Option);
                Near.Equal(row.Number("converged"), 100 * (value / before - 1), 0.1, row);
            }
            else
            {
                Near.Equal(row.Number("converged"), value, 1e-5 * row.Market.Spot, row);
            }
        }
    }

    [Fact]
    public void A_daily_lattice_and_Rubinsteins_formula_give_BSW_tables_1_and_2()
    {
        var rows = OptionValues.Where(row => row["source"] is "BSW table 1" or "BSW table 2").ToArray();
        Assert.Equal(176, rows.Length);
        Assert.All(rows, row =>
        {
            var value = row["style"] == "american"
                ? PaperPricer.Lattice(row.Market, row.Option, steps: 120)
                : row.Market.ValueOf(row.Option);

            // The paper does not give the size of its nested lattices; any size is within lattice noise.
            Near.Equal(row.Number("printed"), value, row["adjustment"] == "proportional" ? 0.01 : 0.001, row);
        });
    }

    [Theory]
    [InlineData(0.01, 10.59143873835989)]
    [InlineData(0.99, 11.57961536099359)]
    public void The_integral_gives_HHLs_high_precision_values(double exYears, double printed)
    {
        var market = new Market(PriceModel.FullPrice, 100, 0.06, 0.3) { Dividends = [new(exYears, 7)] };
        Assert.Equal(printed, PaperPricer.Integral(market, new(Right.Call, Exercise.European, 100, 1)), 1e-9);
    }

    [Fact]
    public void The_integral_gives_every_converged_full_price_value()
    {
        var rows = OptionValues.Where(row => row["model"] == "full-price").ToArray();
        Assert.Equal(61, rows.Length);
        Assert.All(rows, row =>
            Near.Equal(row.Number("converged"), PaperPricer.Integral(row.Market, row.Option), 2e-4, row));
    }

    [Fact]
    public void The_approximations_give_the_printed_values()
    {
        var rows = Approximate.Where(row => row["method"] != "Num")
            .Where(row => row["method"] is not ("Vol3" or "Appr") || row.Market.Dividends.Count == 1).ToArray();
        Assert.Equal(187, rows.Length);
        Assert.All(rows, row =>
        {
            var method = Enum.Parse<Approximation>(row["method"], ignoreCase: true);
            var tolerance = row["source"] == "BK figure 2" ? 0.0165 : row["printed"] == "11.764" ? 1e-3 : 1e-4;
            Near.Equal(Corrected(row), PaperPricer.Approximate(row.Market, row.Option, method), tolerance, row);
        });
    }

    [Fact]
    public void Appr_gives_HHL_table_6_once_its_integrals_stop_at_three_times_spot()
    {
        var rows = Approximate.Where(row => row["method"] == "Appr").ToArray();
        Assert.Equal(7, rows.Length);
        Assert.All(rows, row =>
        {
            var printed = row.Number("printed");
            var scenario = new Scenario(row.Market with { Model = PriceModel.Escrowed }, row.Option);
            Near.Equal(printed, Approximations.Refitted(scenario, ceiling: 300), 1e-4, row);
            Near.Equal(printed, PaperPricer.Approximate(row.Market, row.Option, Approximation.Appr), 0.0075, row);
        });
    }

    [Fact]
    public void Vol3_with_seven_dividends_follows_the_appendix_rather_than_the_table()
    {
        var row = Approximate.Single(row => row["printed"] == "27.1023");
        Assert.Equal(26.8315, PaperPricer.Approximate(row.Market, row.Option, Approximation.Vol3), 1e-4);
    }

    private static double Corrected(ReferenceRow row) => (row["source"], row["method"], row["printed"]) switch
    {
        ("HHL table 6", "Vol2", "23.3556") => 25.3556,
        ("HHL table 5", "RGW", "32.0762") => 32.0688,
        ("HHL table 5", "RGW", "34.1637") => 34.0768,
        _ => row.Number("printed"),
    };
}
