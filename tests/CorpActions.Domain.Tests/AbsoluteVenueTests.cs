namespace CorpActions.Domain.Tests;

public class AbsoluteVenueTests
{
    private static OpenInterestReported Occ(params OptionSeries[] series) => Snapshot("OCC", "USD", series);

    private static DividendAnnounced Dollars(decimal special, decimal ordinary = 0) => Announce(special, ordinary, "USD");

    [Fact]
    public void The_occ_adjusts_from_twelve_and_a_half_cents_ignores_the_ordinary_dividend_and_needs_no_price()
    {
        var terms = Terms(Dollars(0.125m, ordinary: 1), Occ(Call(50)));

        Assert.Equal((TermsStatus.Final, 49.88m, 0),
            (terms.Status, terms.Series[0].After.Strike, terms.Series[0].After.Version));
        Assert.Contains("under the threshold of 0.125",
            Only<AdjustmentNotRequired>(Dollars(0.1249m, ordinary: 1), Occ(Call(50))).Reason);
    }

    [Fact]
    public void A_contract_listed_with_more_shares_is_adjusted_from_12_50_a_contract()
    {
        var terms = Terms(Dollars(0.1m),
            Occ(Call(50), Call(50, size: 124), Call(50, size: 125), Call(50, size: 150) with { Root = "XYZ1" }));

        Assert.Equal([50m, 50m, 49.90m, 50m], terms.Series.Select(each => each.After.Strike));
    }

    [Theory]
    [InlineData("2009-01-30", "3.00", false)]
    [InlineData("2009-01-30", "3.01", true)]
    [InlineData("2009-02-02", "0.20", true)]
    public void Before_february_2009_the_dividend_had_to_exceed_a_tenth_of_the_declaration_day_close(
        string announced, string amount, bool adjusts)
    {
        var document = Only<AdjustmentDocument>(
            Announce(Number(amount), 0, "USD", "2009-03-05") with { AnnouncedOn = Day(announced) },
            Close(30, announced), Occ(Call(25)) with { AsOf = Day("2009-03-04") });

        Assert.Equal(adjusts, document is ContractTermsAdjusted { Status: TermsStatus.Final });
        Assert.Equal(!adjusts, document is AdjustmentNotRequired);
    }

    [Fact]
    public void A_threshold_on_price_waits_for_the_official_close_of_the_announcement_day()
    {
        Fact[] facts = [Announce(5, 0, "USD", "2008-03-06"), Occ(Call(25)) with { AsOf = Day("2008-03-05") }];

        Assert.Contains("announcement day, 2008-02-07", Terms([.. facts, Close(30, "2008-02-06")]).NotFinalBecause.Single());
        Assert.Contains("--official",
            Terms([.. facts, Close(30, "2008-02-07") with { Official = false }]).NotFinalBecause.Single());
    }

    [Fact]
    public void A_strike_that_would_reach_zero_puts_cash_in_the_whole_class_under_the_first_free_root()
    {
        var terms = Terms(Dollars(5), Occ(Call(5), Put(20), Call(30, size: 150) with { Root = "XYZ1", CashDeliverable = 10 }));

        Assert.Equal(
            [("XYZ2", 5m, 500m), ("XYZ2", 20m, 500m), ("XYZ1", 30m, 760m)],
            terms.Series.Select(each => (each.After.Root, each.After.Strike, each.After.CashDeliverable)));
        Assert.Equal("XYZ2  240920P00020000", terms.Series[1].After.Symbol);
    }

    [Fact]
    public void A_strike_never_goes_to_zero_whoever_asks()
    {
        AssertBlocked("would reach zero", Terms(Announce(5, 0, "CAD"), Snapshot("CDCC", "CAD", Call(5))));
        AssertBlocked("would reach zero",
            Terms([Dollars(5), Occ(Call(5)), .. Ruling(DecisionAction.AdjustStrike, venue: "OCC")]));
    }

    [Fact]
    public void An_operator_can_choose_the_strike_for_a_non_standard_class_or_waive_the_threshold()
    {
        var nonStandard = Occ(Call(50) with { Root = "XYZ1", CashDeliverable = 10 });

        Assert.Equal(
            49m, Terms([Dollars(1), nonStandard,
                .. Ruling(DecisionAction.AdjustStrike, venue: "OCC")]).Series[0].After.Strike);
        Assert.Equal(
            49.95m,
                Terms([Dollars(0.05m), Occ(Call(50)),
                    .. Ruling(DecisionAction.WaiveThreshold, venue: "OCC")]).Series[0].After.Strike);
    }

    [Fact]
    public void The_cdcc_has_no_threshold() =>
        Assert.Equal(49.95m, Terms(Announce(0.05m, 0, "CAD"), Snapshot("CDCC", "CAD", Call(50))).Series[0].After.Strike);

    [Theory]
    [InlineData("2018-06-28", "9.9", null)]
    [InlineData("2018-06-28", "10", "90")]
    [InlineData("2022-06-28", "4.9", null)]
    [InlineData("2022-06-28", "5", "95")]
    [InlineData("2022-06-29", "1.9", null)]
    [InlineData("2022-06-29", "2.03", "97.95")]
    public void The_nse_takes_the_total_off_when_it_meets_the_threshold_of_its_day(
        string announced, string total, string? strike)
    {
        var (day, half) = (Day(announced), Number(total) / 2);
        var document = Only<AdjustmentDocument>(
            Announce(half, half, "INR") with { AnnouncedOn = day, ExDate = day.AddDays(14) },
            Close(100) with { Date = day.AddDays(-1) },
                Snapshot("NSE", "INR", Call(100, open: 0)) with { AsOf = day.AddDays(13) });

        Assert.Equal(strike is null ? null : Number(strike), (document as ContractTermsAdjusted)?.Series[0].After.Strike);
    }

    [Fact]
    public void A_class_whose_deliverable_is_unknown_is_left_alone_and_holds_the_terms_until_released()
    {
        Fact[] facts = [Dollars(1), Occ(Call(50), Call(50) with { Root = "XYZ1", DeliverableUnknown = true })];

        AssertHeld("what XYZ1 delivers", Terms(facts));
        var released = Terms([.. facts, .. Ruling(DecisionAction.ReleaseHold, venue: "OCC")]);
        Assert.Equal((TermsStatus.Final, 49m), (released.Status, released.Series[0].After.Strike));
        Assert.Equal(released.Series[1].Before, released.Series[1].After);
    }
}
