namespace CorpActions.Domain.Tests;

public class WindfallTests
{
    private static readonly Fact[] Plain = [Announce(5), Close(50), Market()];

    private static WindfallValued Value(params IEnumerable<Fact> facts) => Valued<WindfallValued>(facts);

    [Fact]
    public void Table_2_of_bsw_comes_out_with_a_snapshot_one_day_before_the_last_cum_day()
    {
        const string AsOf = "2024-06-04";
        var rows = File.ReadLines(Repository.PathOf("tests/CorpActions.Pricing.Tests/Reference/option-values.csv"))
            .Select(line => line.Split(',')).Where(row => row[0] == "BSW table 2").ToList();
        var series = rows.Select(row => (row[2] == "call"
            ? Call(0)
            : Put(0)) with
        { Strike = Number(row[5]), Expiry = Day(AsOf).AddDays(120) }).Distinct();

        var valued = Value(
            Announce(5, 0, "USD"), Close(50, AsOf), Market(0.36m, 0.05m, AsOf) with { CashPerShare = 5 },
            Snapshot("OCC", "USD", series) with { AsOf = Day(AsOf) });

        Assert.Equal((88, 0.4m), (rows.Count, valued.Inputs.AssetVolatility));
        Assert.All(rows, row =>
        {
            var it = valued.Series.Single(each =>
                each.Strike == Number(row[5]) && each.Right == OptionRight.Call == (row[2] == "call"));
            var value = (row[11], row[13]) switch
            {
                ("0", _) => it.PreAnnouncement,
                (_, "none") => it.Unadjusted,
                (_, "absolute") => it.Absolute,
                _ => it.Proportional,
            };
            Assert.InRange(value - Number(row[^1]), -0.0005m, 0.0005m);
        });
        Assert.Equal((AdjustmentMethod.Absolute, AdjustmentMethod.Proportional),
            (valued.Fairness.Fairer, valued.SecondOpinion.Fairness.Fairer));
        Assert.InRange(valued.SecondOpinion.Totals.All.Proportional / valued.Totals.All.Proportional, -0.002m, 0.002m);
    }

    [Fact]
    public void Totals_add_up_by_right_and_by_expiry_and_accounts_net_to_zero()
    {
        Position[] positions =
            [new() { Account = "fund", Long = 10, Short = 3 }, new() { Account = "market maker", Short = 7 }];
        OptionSeries[] series = [Call(45), Put(50), Call(55, expiry: "2024-12-20")];

        var valued = Value([.. Plain, Snapshot("Eurex", "EUR", series.Select(each => each with { Positions = positions }))]);

        var first = valued.Series[0];
        Assert.InRange(first.Windfall.Proportional - ((first.Proportional - first.PreAnnouncement) * 100), -0.0002m, 0.0002m);
        var perContract = valued.Series.Sum(each => each.Windfall.Proportional);
        Assert.True(perContract > 50);
        Assert.Equal([perContract * 7, perContract * -7], valued.Accounts.Select(each => each.Windfall.Proportional));
        Assert.All(
            [valued.Totals.All.Proportional, valued.Totals.Calls.Proportional + valued.Totals.Puts.Proportional,
                valued.Expiries.Sum(each => each.Windfall.Proportional)],
            total => Assert.Equal(perContract * 10, total));
    }

    [Fact]
    public void What_rounding_adds_is_shown_apart()
    {
        // Deep in the money with no interest, a call gains all of the 0.004 by which its strike is rounded down.
        var valued = Value(Announce(1.006m, 0, "USD"), Close(50), Market(rate: 0), Snapshot("OCC", "USD", Call(10)));

        Assert.InRange(valued.Series[0].Windfall.Rounding, 0.399m, 0.401m);
        Assert.InRange(valued.Series[0].Windfall.Absolute, -0.01m, 0.01m);
    }

    [Fact]
    public void European_series_odd_sizes_and_cash_are_valued_as_what_they_are()
    {
        var european = Put(80) with { Style = ExerciseStyle.European };

        var series =
            Value([.. Plain, Snapshot("Eurex", "EUR", Put(80), european, Call(45),
                Call(50, size: 200) with { CashDeliverable = 1000 })]).Series;

        // 80 x exp(-0.05 x 107 / 365) - 50 = 28.836, and a little for the call that parity adds.
        Assert.InRange(series[0].PreAnnouncement, 30m, 30.001m);
        Assert.InRange(series[1].PreAnnouncement, 28.836m, 28.87m);
        Assert.Equal(series[2].PreAnnouncement, series[3].PreAnnouncement);
        Assert.InRange(series[3].Windfall.Proportional - (2 * series[2].Windfall.Proportional), -0.0002m, 0.0002m);
    }

    [Fact]
    public void Missing_inputs_are_estimated_and_each_assumption_is_listed()
    {
        // Up and down 1% a day, through an ordinary dividend of 2, and then a wild last week.
        var days = Enumerable.Range(0, 51).Select(Day("2024-04-08").AddDays)
            .Where(day => day.DayOfWeek is > 0 and < DayOfWeek.Saturday && day != Day("2024-05-01"));
        var (price, closes) = (50m, new List<Fact>());
        foreach (var (index, day) in days.Index())
        {
            price = Math.Round(
                (price * (decimal)Math.Exp(index % 2 == 0 ? 0.01 : -0.01)) - (day == Day("2024-04-24") ? 2 : 0), 6);
            closes.Add(Close(price) with { Date = day });
        }

        var valued = Value([
            Announce(5), Announce(0, 2, exDate: "2024-04-24") with { AnnouncementId = "earlier" }, .. closes,
            Close(60, "2024-05-31"), Close(40, "2024-06-04"), Close(50), Snapshot("Eurex", "EUR", Call(50)),
            Market(
                null, null) with { CashPerShare = 1, ExpectedDividends = [new() { ExDate = Day("2024-08-01"), Amount = 1 }] }]);

        // 0.01 x sqrt(252), over an alpha of 44 / 50.
        Assert.Equal((0.1587m, 6m, 0.180341m),
            (valued.Inputs.StockVolatility, valued.Inputs.CashPerShare, valued.Inputs.AssetVolatility));
        Assert.All(["No rate", "No volatility", "too little"],
            word => Assert.Contains(valued.Assumptions, each => each.Contains(word)));
    }

    [Fact]
    public void Where_no_honest_figure_exists_it_says_what_to_send()
    {
        Fact[] facts = [Announce(5, 0, "USD"), Snapshot("OCC", "USD", Call(50))];
        (Fact[] More, string Reason)[] cases =
        [
            ([Market()], "Send the close of 2024-06-05"),
            ([Close(50)], "Send the stock's volatility"),
            ([Close(50), Market() with { CashPerShare = 50 }], "reach the price"),
            ([Close(50), Market(), Market(0.4m)], "conflict on volatility"),
        ];

        Assert.All(cases, each =>
        {
            var valued = Value([.. facts, .. each.More]);
            Assert.Equal((ValuationStatus.Unavailable, null), (valued.Status, valued.Totals));
            Assert.Contains(each.Reason, valued.Reason);
        });
    }

    [Fact]
    public void Calls_that_should_be_exercised_before_an_unadjusted_dividend_are_listed_with_the_loss()
    {
        var snapshot = Snapshot("Eurex", "EUR", Call(20), Call(60), Call(20) with { Style = ExerciseStyle.European }, Put(80));

        var call = Assert.Single(Value(Announce(0, ordinary: 2), Close(50), Market(), snapshot).EarlyExercise);

        // The dividend of 2, less interest of 0.291 on the strike for 107 days.
        Assert.Equal(20m, call.Strike);
        Assert.InRange(call.LossPerContract, 170.85m, 170.95m);
        Assert.Empty(Value([.. Plain, snapshot]).EarlyExercise);
    }
}
