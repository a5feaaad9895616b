using CorpActions.Domain;
using CorpActions.Domain.Events;
using CorpActions.Web.Access;
using static CorpActions.Domain.Prose;

namespace CorpActions.Web.Intake;

/// <summary>Turns the console's forms into proposals.</summary>
internal static class Proposals
{
    /// <summary>Goes into the form, to tell whether announcements or holds changed while the operator looked.</summary>
    public static string Judged(AdjustmentDocument adjustment) => Revisions.AnnouncementsOf(adjustment) + HoldsOf(adjustment);

    /// <summary>A release names the holds that the operator saw, so that it does not cover one that comes later.</summary>
    private static string? HoldsOf(AdjustmentDocument adjustment) =>
        adjustment is ContractTermsAdjusted { ReleasableHolds: [_, ..] holds } ? string.Join(',', holds) : null;

    /// <param name="decisions">All on the underlying.</param>
    public static DecisionProposed From(Parameters form, Caller caller, AdjustmentDocument adjustment, List<Decision> decisions)
    {
        var action = form.Word<DecisionAction>("action") ?? throw Parameters.Missing("action");
        var proposal = new DecisionProposed
        {
            Underlying = adjustment.Underlying,
            DecisionId = Enumerable.Range(1, decisions.Count + 1)
                .Select(number => Say($"{adjustment.Venue}-{adjustment.ExDate}-{number}"))
                .First(id => !decisions.Exists(each => each.Latest.DecisionId == id)),
            Venue = adjustment.Venue,
            ExDate = adjustment.ExDate,
            By = caller.Name,
            Reason = form.Text("reason") ?? "",
            Action = action,
            Value = action == DecisionAction.ReleaseHold ? HoldsOf(adjustment) ?? "none" : form.Text("value"),
            Announcements = adjustment.Announcements,
        };
        var own = decisions.Where(each => each.IsAbout(adjustment));
        var earlier = proposal.Action == DecisionAction.Withdraw
            ? own.FirstOrDefault(each => each.Latest.DecisionId == form.Required("decisionId"))
            ?? throw Parameters.Missing("decisionId")
            : own.Where(each => each.SharesTopicWith(proposal)).MaxBy(each => each.Standing is not null);
        if (earlier?.Latest is not { } latest)
            return proposal;

        // A form that is sent twice must not replace the revision that a colleague is about to approve.
        var repeated = earlier.Pending is not null && adjustment.IsJudgedBy(latest)
            && (latest.By, latest.Reason, latest.Action, latest.Value) == (proposal.By, proposal.Reason,
                proposal.Action, proposal.Value)
            && earlier.Proposals.Count(each => each.Revision == latest.Revision) == 1;
        return repeated ? latest : proposal with { DecisionId = latest.DecisionId, Revision = latest.Revision + 1 };
    }
}
