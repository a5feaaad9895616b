namespace CorpActions.Formats.Tests;

public class CsvReportTests
{
    private static readonly ContractTerms Before =
        new() { Root = "ALT", Version = 0, Strike = 30, ContractSize = 100, CashDeliverable = 0 };

    private static readonly ContractTermsAdjusted Terms = new()
    {
        Id = "1",
        Underlying = "ALT",
        Venue = "Eurex",
        ExDate = new(2007, 5, 4),
        Status = TermsStatus.Final,
        Method = AdjustmentMethod.Proportional,
        Factor = 0.25983208m,
        Series =
        [
            new()
            {
                Right = OptionRight.Call,
                Expiry = new(2007, 6, 15),
                OpenInterest = 1200,
                Before = Before,
                After = Before with { Version = 1, Strike = 7.79m, ContractSize = 384.8639m },
                Equalisation = -1.5m,
            },
        ],
    };

    [Fact]
    public void Terms_have_a_row_for_each_series_and_negative_numbers_stay_numbers()
    {
        var row = Assert.Single(Rows(output => CsvReports.WriteTerms(output, [Terms])));

        Assert.Equal(("2007-05-04", "final", "0.25983208"), (row["exDate"], row["status"], row["factor"]));
        Assert.Equal(("30", "7.79", "384.8639"), (row["strikeBefore"], row["strikeAfter"], row["contractSizeAfter"]));
        Assert.Equal("-1.5", row["equalisation"]);
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("-2", "'-2")]
    [InlineData(" +2", "' +2")]
    [InlineData("A;=1", "A;'=1")]
    [InlineData("BRK-B", "BRK-B")]
    public void Text_cannot_become_a_formula(string underlying, string cell) => Assert.Equal(
        cell, Rows(output => CsvReports.WriteTerms(output, [Terms with { Underlying = underlying }]))[0]["underlying"]);

    [Fact]
    public void A_valuation_with_no_series_still_shows_why()
    {
        var unavailable = new WindfallValued
        {
            Id = "2",
            Underlying = "ALT",
            Venue = "Eurex",
            ExDate = Terms.ExDate,
            Status = ValuationStatus.Unavailable,
            Reason = "No close",
        };
        var valued = unavailable with
        {
            Status = ValuationStatus.Valued,
            Series =
            [
                new()
                {
                    Right = OptionRight.Put,
                    Expiry = new(2007, 6, 15),
                    Strike = 30,
                    Root = "ALT",
                    ContractSize = 100,
                    OpenInterest = 5,
                    PreAnnouncement = 1,
                    Unadjusted = 2,
                    Absolute = 3,
                    Proportional = 0.5m,
                    Windfall = new() { Unadjusted = 100, Absolute = 200, Proportional = -50, Rounding = 0 },
                },
            ],
        };

        var rows = Rows(output => CsvReports.WriteWindfalls(output, [unavailable, valued]));

        Assert.Equal(("unavailable", "No close", ""), (rows[0]["status"], rows[0]["reason"], rows[0]["strike"]));
        Assert.Equal(("put", "3", "-50"), (rows[1]["right"], rows[1]["absolute"], rows[1]["windfallProportional"]));
    }

    private static List<Dictionary<string, string>> Rows(Action<TextWriter> write)
    {
        using var output = new StringWriter();
        write(output);
        var lines = output.ToString().TrimEnd().Split("\r\n").Select(line => line.Split(',')).ToList();
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }
}
