using CorpActions.Domain.Announcements;
using CorpActions.Domain.Venues;

namespace CorpActions.Domain.Adjustments;

/// <summary>One ex-date's dividends, per share, in the currency of the strikes.</summary>
/// <param name="Special">D: what the options are adjusted for.</param>
/// <param name="Ordinary">O: the rest.</param>
internal sealed record Payout(decimal Special, decimal Ordinary)
{
    public decimal Total => Special + Ordinary;

    /// <summary>The share of the price that remains after the special dividend (BSW, equation 10).</summary>
    public decimal RFactor(decimal cumPrice) => (cumPrice - Total) / (cumPrice - Ordinary);

    /// <summary>Whether the options are adjusted for a payment. Null while its kind is unknown and matters.</summary>
    public static bool? Counts(Announcement announcement, Payment payment, Rulebook rulebook, Rulings rulings) =>
        (rulings.KindOf(announcement.Id), rulebook.Counts) switch
        {
            ({ } ruled, _) => ruled != DividendKind.Ordinary,
            (_, CountedDividends.All) => true,
            _ => payment.Kind is { } kind ? kind != DividendKind.Ordinary : null,
        };

    /// <summary>Adds up the announcements. Where that would be a guess it blocks the terms, and gives nothing.</summary>
    public static Payout? Of(
        List<Announcement> announcements, string currency, Rulebook rulebook, Rulings rulings, Findings findings)
    {
        SuspectDuplicates(announcements, rulings, findings);
        var (special, ordinary) = (0m, 0m);
        foreach (var announcement in announcements)
        {
            var kindIsRuled = rulings.KindOf(announcement.Id) is not null || rulebook.Counts == CountedDividends.All;
            var gaps = announcement.Gaps(kindIsRuled).ToList();
            gaps.ForEach(gap => findings.Block($"{gap}"));
            if (gaps.Count > 0 || RateFor(announcement, currency, findings) is not { } rate)
                continue;
            foreach (var payment in announcement.Payments)
            {
                if (Counts(announcement, payment, rulebook, rulings) == true)
                    special += payment.Amount!.Value * rate;
                else
                    ordinary += payment.Amount!.Value * rate;
            }
        }

        return findings.Blocked ? null : new Payout(special.Trimmed(), ordinary.Trimmed());
    }

    private static decimal? RateFor(Announcement it, string currency, Findings findings)
    {
        var payments = it.Payments.Select(each => Say($"{each.Amount} {each.Kind}").TrimEnd());
        var rate = it.RateTo(currency);
        var conversion = it.Currency == currency || rate is null ? "" : Say($", at {rate} {currency} per {it.Currency}");
        findings.Step($"Announcement {it.Id}, revision {it.Revision}: {it.Currency} {payments}{conversion}.");
        if (rate is null)
        {
            findings.Block($"Currency mismatch: announcement {it.Id} is in {it.Currency} and the strikes are in {currency}. "
                + $"Send a higher revision with a rate for {currency} in fxRates.");
        }

        return rate;
    }

    /// <summary>Two data sources often give one dividend under two ids. Their sum would double the adjustment.</summary>
    private static void SuspectDuplicates(List<Announcement> announcements, Rulings rulings, Findings findings)
    {
        var byKind = (
            from announcement in announcements
            from payment in announcement.Payments
            where payment.Amount != 0
            select (announcement.Id, Kind: payment.Kind ?? rulings.KindOf(announcement.Id))).ToLookup(each => each.Kind);
        foreach (var kind in byKind.OrderBy(each => each.Key))
        {
            // A dividend of unknown kind may be any of the others.
            var ids = kind.Concat(byKind[null]).Select(each => each.Id).Distinct().Order(StringComparer.Ordinal).ToList();
            if (ids.Count > 1 && !rulings.JudgedAll(DecisionAction.ConfirmBoth, ids))
            {
                findings.Block($"Suspected duplicate: announcements {ids} give the same kind of dividend for this "
                    + $"ex-date. Have an operator dismiss one or confirm both.");
            }
        }
    }
}
