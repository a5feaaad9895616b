namespace CorpActions.Domain.Adjustments;

/// <summary>
/// Takes the dividend off the strike, or adds it to the deliverable. The two are worth the same (BSW, note 4).
/// </summary>
internal static class AbsoluteMethod
{
    public static void Apply(Adjustment adjustment, Payout payout, List<Series> series)
    {
        var (rulebook, underlying) = (adjustment.Rulebook, adjustment.Evidence.Underlying);
        var tick = rulebook.TickFor(adjustment.Currency);
        var rootsInUse = adjustment.Series.Select(each => each.Before.Root)
            .Concat(adjustment.Snapshot?.Series.Select(each => each.Root ?? underlying) ?? []).ToHashSet();
        decimal NewStrike(Series each) => (each.Before.Strike - payout.Special).ToTick(tick);

        foreach (var optionClass in series.GroupBy(each => each.Before.Root).OrderBy(each => each.Key, StringComparer.Ordinal))
        {
            var lowest = optionClass.MinBy(each => each.Before.Strike)!;
            if (WhyCash(adjustment, optionClass, NewStrike(lowest) <= 0) is { } why)
            {
                AddCash(adjustment, payout, optionClass, why, rootsInUse);
            }
            else if (NewStrike(lowest) <= 0)
            {
                adjustment.Findings.Block($"The {lowest.Before.Strike} strike of {optionClass.Key} would reach zero. "
                    + $"Have an operator add the dividend to the deliverable instead.");
            }
            else
            {
                adjustment.Findings.Step($"{optionClass.Key}: new strike = strike - D, to the nearest {tick}. "
                    + $"For example, {lowest.Before.Strike} - {payout.Special} gives {NewStrike(lowest)}.");
                foreach (var each in optionClass)
                    each.After = each.Before with { Strike = NewStrike(each), Version = each.NextVersion(adjustment.Rulebook) };
            }
        }
    }

    private static string? WhyCash(Adjustment adjustment, IEnumerable<Series> optionClass, bool strikeReachesZero)
    {
        if (adjustment.Rulings.Has(DecisionAction.AddCash))
            return "an operator chose cash";
        if (adjustment.Rulings.Has(DecisionAction.AdjustStrike) || !adjustment.Rulebook.FallsBackToCash)
            return null;
        if (optionClass.Any(each => each.IsNonStandard(adjustment.Evidence.Underlying)))
            return "the deliverable is already non-standard";
        return strikeReachesZero ? "a strike would reach zero" : null;
    }

    private static void AddCash(
        Adjustment adjustment, Payout payout, IGrouping<string, Series> optionClass, string why, HashSet<string> rootsInUse)
    {
        var root = optionClass.First().HasAdjustedRoot(adjustment.Evidence.Underlying)
            ? optionClass.Key
            : "123456789".Select(digit => optionClass.Key + digit).FirstOrDefault(rootsInUse.Add);
        if (root is null)
        {
            adjustment.Findings.Block($"{optionClass.Key} needs a new root, and all nine digits are in use.");
            return;
        }

        adjustment.Findings.Step($"{optionClass.Key}: {why}, so strikes stay, D x shares is added to the deliverable "
            + $"in cash, and the root is {root}.");
        foreach (var each in optionClass)
        {
            // Exact, and shown with at least the cents.
            var cash = (each.Before.CashDeliverable + (payout.Special * each.Before.ContractSize)).Trimmed() + 0.00m;
            each.After =
                each.Before with { Root = root, CashDeliverable = cash, Version = each.NextVersion(adjustment.Rulebook) };
        }
    }
}
