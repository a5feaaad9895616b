namespace CorpActions.Domain.Adjustments;

/// <summary>An adjustment as each of its three documents.</summary>
internal static class AdjustmentForms
{
    public static ContractTermsAdjusted AsTerms(this Adjustment it) => it.Sourced(new ContractTermsAdjusted
    {
        Id = it.Id(),
        Underlying = it.Evidence.Underlying,
        Venue = it.Rulebook.Venue,
        ExDate = it.ExDate,
        Status = it.Findings.Status,
        NotFinalBecause = it.Findings.NotFinalBecause,
        ReleasableHolds = [.. it.Findings.ReleasableHolds.Distinct()],
        Method = it.Rulebook.Method,
        Factor = it.HasTerms ? it.Factor : null,
        ReferencePrice = it.ReferencePrice,
        Currency = it.Currency.Length > 0 ? it.Currency : null,
        SpecialDividend = it.Payout?.Special,
        OrdinaryDividend = it.Payout?.Ordinary,
        LastCumDate = it.LastCumDate,
        SnapshotAsOf = it.Snapshot?.AsOf,
        CloseCheck = it.Close.Verdict,
        CloseSensitivity = it.HasTerms ? it.Sensitivity : null,
        Series = it.HasTerms ? it.Series.ConvertAll(each => each.Published(it.Rulebook)) : [],
    });

    public static AdjustmentNotRequired AsNotRequired(this Adjustment it, string reason) =>
        it.Sourced(new AdjustmentNotRequired
        {
            Id = it.Id(),
            Underlying = it.Evidence.Underlying,
            Venue = it.Rulebook.Venue,
            ExDate = it.ExDate,
            Reason = reason,
        });

    /// <summary>Leads from the terms of <paramref name="former"/> back to those before it.</summary>
    public static AdjustmentRevoked AsRevocationOf(this Adjustment it, Adjustment former, string reason)
    {
        var undone = former.Series.Select(each => each.Published(former.Rulebook)).Select(each => each with
        {
            Before = former.HasTerms ? each.After : each.Before,
            After = each.Before,
            TheoreticalSize = null,
            Equalisation = null,
        });
        var revoked = it.Sourced(new AdjustmentRevoked
        {
            Id = it.Id(),
            Underlying = it.Evidence.Underlying,
            Venue = it.Rulebook.Venue,
            ExDate = it.ExDate,
            Reason = reason,
            Currency = former.Currency,
            Series = [.. undone],
        });
        return revoked with { Working = [.. former.Findings.Working, "That adjustment no longer stands. " + reason] };
    }

    private static string Id(this Adjustment it) =>
        DocumentIds.Adjustment(it.Evidence.Underlying, it.Rulebook.Venue, it.ExDate);

    private static T Sourced<T>(this Adjustment it, T document)
        where T : AdjustmentDocument => document with
        {
            Announcements = it.Histories.ConvertAll(each => each.Reference),
            Rulebook = it.Rulebook.Venue,
            RulebookVersion = it.Rulebook.Version,
            Working = [.. it.Findings.Working],
        };
}
