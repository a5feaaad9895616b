namespace CorpActions.Domain;

/// <summary>The one step that knows history: it says what changed, and closes what no longer follows.</summary>
public static class Revisions
{
    /// <summary>The document as Decide gave it, for comparing one revision with another.</summary>
    public static Document Unnumbered(this Document document) => document with { Revision = 1, Changes = null };

    public static Document Following(this Document next, Document? previous) => previous is null
        ? next
        : next with { Revision = previous.Revision + 1, Changes = Changes(previous, next) };

    /// <summary>The last form of a document that Decide no longer yields. An adjustment has none: it is revoked.</summary>
    public static Document? Closed(this Document document) => document.Unnumbered() switch
    {
        AbnormalCloseDetected alert => alert with
        {
            Status = AlertStatus.Cleared,
            Severity = AlertSeverity.Info,
            Totals = null,
            Series = [],
            Assumptions = [],
        },
        AdjustmentOverdue overdue => overdue with { Status = ProblemStatus.Resolved, Missing = [] },
        AnnouncementIncomplete notice => notice with { Status = ProblemStatus.Resolved, Missing = [] },
        InputRejected rejected => rejected with { Status = ProblemStatus.Resolved },
        TermsReconciled it => new TermsReconciled
        {
            Id = it.Id,
            Underlying = it.Underlying,
            Venue = it.Venue,
            AsOf = it.AsOf,
            PreviousAsOf = it.PreviousAsOf,
            ExDate = it.ExDate,
            Status = ReconciliationStatus.Cleared,
            Summary = "Later facts leave nothing to report for this day.",
        },
        WindfallValued windfall => new WindfallValued
        {
            Id = windfall.Id,
            Underlying = windfall.Underlying,
            Venue = windfall.Venue,
            ExDate = windfall.ExDate,
            Status = ValuationStatus.Withdrawn,
            Reason = "The terms that it valued no longer stand.",
        },
        _ => null,
    };

    /// <summary>The statuses that <see cref="Closed"/> gives.</summary>
    public static IReadOnlyList<string> ClosedStatuses { get; } = ["cleared", "resolved", "withdrawn"];

    public static string StatusOf(Document document) => document switch
    {
        ContractTermsAdjusted it => Say($"{it.Status}"),
        AdjustmentNotRequired => "notRequired",
        AdjustmentRevoked => "revoked",
        WindfallValued it => Say($"{it.Status}"),
        AbnormalCloseDetected it => Say($"{it.Status}"),
        AdjustmentOverdue it => Say($"{it.Status}"),
        AnnouncementIncomplete it => Say($"{it.Status}"),
        InputRejected it => Say($"{it.Status}"),
        TermsReconciled it => Say($"{it.Status}"),
        _ => throw new ArgumentException($"{document.Type} has no status.", nameof(document)),
    };

    public static string AnnouncementsOf(AdjustmentDocument adjustment) =>
        Say($"{adjustment.Announcements.Select(each => Say($"{each.AnnouncementId} r{each.Revision}"))}");

    /// <summary>The headline figures that differ, in words.</summary>
    public static List<string> Differences(Document previous, Document next)
    {
        var before = Headlines(previous).ToDictionary();
        return
        [
            .. from now in Headlines(next)
               where before.ContainsKey(now.Name) && !Equals(before[now.Name], now.Value)
               select Say($"{now.Name}: {before[now.Name] ?? "none"} -> {now.Value ?? "none"}"),
        ];
    }

    private static List<string> Changes(Document previous, Document next)
    {
        var changes = Differences(previous, next);
        if (previous is ContractTermsAdjusted old && next is ContractTermsAdjusted terms)
        {
            static List<ContractRow> Rows(Document it) =>
                [.. ContractRow.In(it).Select(row => row with { Series = row.Series with { OpenInterest = 0 } })];
            var (known, rows) = (Rows(old).ToHashSet(), Rows(terms));
            if (rows.Count(row => !known.Contains(row)) is > 0 and var changed)
                changes.Add(Say($"new or different terms in {changed} of {rows.Count} series"));
        }

        // A cancellation can reach us long after its date, and after terms that its revocation does not know.
        if (previous is ContractTermsAdjusted { Status: TermsStatus.Final } final && next is AdjustmentRevoked revoked
            && !final.Series.Select(each => each.After).SequenceEqual(revoked.Series.Select(each => each.Before)))
        {
            changes.Add(Say($"the final terms of revision {final.Revision} are void: restore each series' before from there"));
        }

        return changes.Count > 0 ? changes : ["details only; the status and the headline figures are the same"];
    }

    private static IEnumerable<(string Name, object? Value)> Headlines(Document document)
    {
        yield return ("status", StatusOf(document));
        if (document is AdjustmentDocument adjustment)
        {
            yield return ("announcements", AnnouncementsOf(adjustment));
            yield return ("rulebook version", adjustment.RulebookVersion);
        }

        (string, object?)[] figures = document switch
        {
            ContractTermsAdjusted it =>
            [
                ("method", it.Method),
                (it.IncludesOrdinaryDividend is true ? "dividend" : "special dividend", it.SpecialDividend),
                ("ordinary dividend", it.OrdinaryDividend),
                ("last cum day", it.LastCumDate), ("reference price", it.ReferencePrice), ("factor", it.Factor),
                ("snapshot", it.SnapshotAsOf), ("series", it.Series.Count), ("close check", it.CloseCheck),
                ("open interest", it.Series.Sum(each => each.OpenInterest)),
            ],
            WindfallValued it =>
            [
                ("as of", it.Inputs?.AsOf), ("spot", it.Inputs?.Spot), ("absolute windfall", it.Totals?.All.Absolute),
                ("proportional windfall", it.Totals?.All.Proportional),
            ],
            AbnormalCloseDetected it =>
                [("severity", it.Severity), ("close", it.Close), ("fair price", it.FairPrice),
                    ("at stake", it.Totals?.AtStake)],
            TermsReconciled it =>
                [("compared", it.Compared), ("differences", it.Differences.Count), ("acknowledged by", it.AcknowledgedBy)],
            _ => [],
        };
        foreach (var figure in figures)
            yield return figure;
    }
}
