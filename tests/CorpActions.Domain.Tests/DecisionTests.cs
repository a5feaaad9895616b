namespace CorpActions.Domain.Tests;

public class DecisionTests
{
    private static readonly Fact[] Final = [Announce(5), Close(50), Snapshot("Eurex", "EUR", Call(50))];
    private static readonly Fact[] PriceOf100 = Ruling(DecisionAction.SetReferencePrice, "100");

    [Fact]
    public void A_decision_takes_effect_only_when_a_second_person_approves_that_revision()
    {
        var (proposal, approval) = (PriceOf100[0], (DecisionApproved)PriceOf100[1]);

        Assert.Equal(0.9m, Terms([.. Final, proposal]).Factor);
        Assert.Equal(0.9m, Terms([.. Final, proposal, approval with { By = "First Operator" }]).Factor);
        Assert.Equal(0.9m, Terms([.. Final, proposal with { Revision = 2 }, approval]).Factor);
        var terms = Terms([.. Final, .. PriceOf100]);
        Assert.Equal(0.95m, terms.Factor);
        Assert.Contains(terms.Working,
            step => step.Contains("first operator, approved by second operator") && step.Contains("Checked"));
    }

    [Fact]
    public void A_decision_lapses_when_what_it_judged_is_amended()
    {
        var terms = Terms([.. Final, .. PriceOf100, Announce(10) with { Revision = 2 }]);

        Assert.Equal(0.8m, terms.Factor);
        Assert.Contains(terms.Working, step => step.Contains("has lapsed"));
    }

    [Fact]
    public void One_person_cannot_undo_a_decision_but_two_can()
    {
        var withdrawal = (DecisionProposed)PriceOf100[0] with { Revision = 2, Action = DecisionAction.Withdraw, Value = null };

        Assert.Equal(0.95m, Terms([.. Final, .. PriceOf100, withdrawal]).Factor);
        Assert.Equal(0.9m, Terms([.. Final, .. PriceOf100, withdrawal, PriceOf100[1] with { Revision = 2 }]).Factor);
    }

    [Fact]
    public void Decisions_that_contradict_each_other_hold_the_terms()
    {
        AssertBlocked("contradict",
            Terms([.. Final, .. Ruling(DecisionAction.TreatAsSpecial), .. Ruling(DecisionAction.TreatAsOrdinary)]));
        AssertBlocked("different contents",
            Terms([.. Final, .. PriceOf100, (DecisionProposed)PriceOf100[0] with { Value = "60" }]));
    }

    [Fact]
    public void Dismissing_both_of_two_duplicates_does_not_make_the_dividend_vanish()
    {
        var second = Ruling(DecisionAction.DismissDuplicate, "A", judged: "A,B");
        second = [(DecisionProposed)second[0] with { DecisionId = "other" },
            (DecisionApproved)second[1] with { DecisionId = "other" }];

        AssertBlocked("no other gives that dividend", Terms(
            [.. Final, Announce(5) with { AnnouncementId = "B" },
                .. Ruling(DecisionAction.DismissDuplicate, "B", judged: "A,B"), .. second]));
    }

    [Fact]
    public void A_release_that_names_a_hold_does_not_cover_another()
    {
        Fact[] facts = [Announce(1, 0, "GBP"), Close(125),
            Snapshot("Eurex", "GBX", Call(100), Call(100) with { Root = "XYZ1", DeliverableUnknown = true })];

        Assert.Equal(["penceAgainstPounds", "unknownDeliverable"], Terms(facts).ReleasableHolds);
        var terms = Terms([.. facts, .. Ruling(DecisionAction.ReleaseHold, "penceAgainstPounds")]);
        Assert.Equal((TermsStatus.Held, "unknownDeliverable"), (terms.Status, terms.ReleasableHolds.Single()));
    }

    [Fact]
    public void An_operator_can_reclassify_either_way_at_one_venue()
    {
        Assert.Contains("operator", Only<AdjustmentNotRequired>([.. Final, .. Ruling(DecisionAction.TreatAsOrdinary)]).Reason);
        Assert.Equal(0.9m, Terms([Announce(0, ordinary: 5), .. Final[1..], .. Ruling(DecisionAction.TreatAsSpecial)]).Factor);
        Assert.Equal(0.9m, Terms([.. Final, .. Ruling(DecisionAction.TreatAsOrdinary, venue: "OCC")]).Factor);
    }
}
