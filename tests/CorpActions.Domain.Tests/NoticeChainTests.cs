using static CorpActions.Contracts.NoticeFunction;

namespace CorpActions.Domain.Tests;

public class NoticeChainTests
{
    private static readonly Fact[] Rest = [Close(50), Snapshot("Eurex", "EUR", Call(50))];

    private static NoticeReceived Notice(
        NoticeFunction function, decimal? amount, int? hour = null, string id = null, string previous = null) => new()
        {
            Underlying = "XYZ",
            AnnouncementId = "A",
            Function = function,
            EventType = "DVCA",
            CashDividend = true,
            MessageId = id,
            PreviousMessageId = previous,
            PreparedAt = hour is null ? null : new DateTimeOffset(2024, 5, 20, hour.Value, 0, 0, TimeSpan.Zero),
            ExDate = function == NoticeFunction.Cancel ? null : Day(ExDate),
            Kind = DividendKind.Special,
            Amount = amount,
            Currency = "EUR",
            Confirmed = true,
            Original = "made up",
        };

    [Fact]
    public void Links_go_before_times_and_times_before_functions()
    {
        Assert.Equal(0.8m, Terms([.. Rest, Notice(Replace, 5, 12, "m1"), Notice(Replace, 10, 9, "m2", "m1")]).Factor);
        Assert.Equal(0.9m, Terms([.. Rest, Notice(New, 5, 12), Notice(Replace, 10, 9)]).Factor);
        Assert.Equal(0.8m, Terms([.. Rest, Notice(New, 5), Notice(Replace, 10)]).Factor);
        Assert.Equal(0.8m, Terms([.. Rest, Notice(New, 5, 12), Notice(Replace, 10, hour: 0)]).Factor);
        Assert.NotEmpty(Only<AdjustmentRevoked>([.. Rest, Notice(Replace, 5), Notice(NoticeFunction.Cancel, null)]).Series);
    }

    [Fact]
    public void Notices_that_cannot_be_ordered_hold_the_terms_only_when_they_disagree()
    {
        AssertBlocked("disagree", Terms([.. Rest, Notice(Replace, 5, id: "m1"), Notice(Replace, 10, id: "m2")]));
        AssertBlocked("disagree", Terms(
            [.. Rest, Notice(Replace, 5, id: "m1", previous: "m2"), Notice(Replace, 10, id: "m2", previous: "m1")]));
        Assert.Equal(0.9m, Terms([.. Rest, Notice(New, 5, id: "account 1"), Notice(New, 5, id: "account 2")]).Factor);
    }

    [Fact]
    public void A_reminder_erases_nothing_and_lets_a_decision_stand()
    {
        var terms = Terms(
            [.. Rest, Notice(New, 5, 9), Notice(Remind, null, 12), .. Ruling(DecisionAction.SetReferencePrice, "100")]);

        Assert.Equal((TermsStatus.Final, 0.95m), (terms.Status, terms.Factor));
    }

    [Fact]
    public void An_unconfirmed_notice_is_indicative_and_another_event_is_not_ours()
    {
        Assert.Equal(TermsStatus.Indicative, Terms([.. Rest, Notice(New, 5) with { Confirmed = false }]).Status);
        Assert.Empty(Decided([.. Rest, Notice(New, 5) with { CashDividend = false }]));
    }

    [Fact]
    public void An_unknown_type_date_or_amount_waits_visibly()
    {
        var untyped = Notice(New, 5) with { Kind = null };

        AssertBlocked("no dividend type", Terms([.. Rest, untyped]));
        AssertBlocked("no gross amount", Terms([.. Rest, Notice(New, null)]));
        Assert.Contains("no ex-date", Only<AnnouncementIncomplete>(Notice(New, 5) with { ExDate = null }).Missing.Single());
        Assert.Contains("no dividend type", Only<AnnouncementIncomplete>(untyped).Missing.Single());
        Assert.IsType<ContractTermsAdjusted>(
            Assert.Single(Decided([.. Rest, untyped, .. Ruling(DecisionAction.TreatAsSpecial)])));
        Assert.IsType<AdjustmentNotRequired>(
            Assert.Single(Decided([.. Rest, untyped, Notice(Replace, 5) with { Kind = DividendKind.Ordinary }])));
    }

    [Fact]
    public void Our_own_message_completes_a_notice_but_a_later_withdrawal_is_not_lost()
    {
        Fact[] completed = [.. Rest, Notice(New, null) with { ExDate = null }, Announce(5)];

        Assert.Equal(TermsStatus.Final, Assert.IsType<ContractTermsAdjusted>(Assert.Single(Decided(completed))).Status);
        AssertHeld("cancel or contradict", Terms([.. completed, Notice(NoticeFunction.Cancel, null)]));
        AssertHeld("cancel or contradict", Terms([.. completed, Notice(Replace, 6)]));
        AssertHeld("cancel or contradict", Terms([.. completed, Notice(Replace, 5) with { Kind = DividendKind.Ordinary }]));
        AssertBlocked("cancel or contradict", Terms([.. Rest, Announce(0, ordinary: 5), Notice(New, 5)]));
    }

    [Fact]
    public void A_notice_that_amends_nothing_lets_a_decision_stand()
    {
        var (ruling, replacement) = (Ruling(DecisionAction.SetReferencePrice, "100"), Notice(Replace, 5, 12));
        ruling[0] = (DecisionProposed)ruling[0] with { Announcements = Terms([.. Rest, replacement]).Announcements };

        Assert.Equal(0.95m, Terms([.. Rest, replacement, .. ruling, Notice(New, 4, 9)]).Factor);
        Assert.Equal(0.8m, Terms([.. Rest, replacement, .. ruling, Notice(Replace, 10, 13)]).Factor);
        Assert.Equal(
            0.95m,
                Terms([.. Rest, Announce(5, ordinary: 0), .. Ruling(DecisionAction.SetReferencePrice, "100"),
                    replacement]).Factor);
    }
}
