using CorpActions.Formats.Checks;

namespace CorpActions.Formats.Notices;

/// <summary>One statement of the gross dividend per share. A message may make several.</summary>
/// <param name="Amount">Null when the rate is a percentage, or is said to be unknown.</param>
internal sealed record GrossRate(decimal? Amount, string? Currency, bool Indicative)
{
    /// <summary>The holder's option that it stands under, counted from 1, or 0 for the event as a whole.</summary>
    private int Option { get; init; }

    private bool InCashOption { get; init; }
    private bool InCashMovement { get; init; }

    /// <summary>Notes where an option's rates stand: directly under it, or under its cash movements.</summary>
    public static IEnumerable<GrossRate> OfOption(
        int number, string? optionType, IEnumerable<GrossRate> own, IEnumerable<GrossRate> ofMovements) =>
        own.Concat(ofMovements.Select(rate => rate with { InCashMovement = true }))
            .Select(rate => rate with { Option = number, InCashOption = optionType == "CASH" });

    /// <summary>The one rate that the statements agree on, or why there is none. Parts are never added up.</summary>
    public static (GrossRate? Rate, string? Doubt) Settle(IReadOnlyList<GrossRate> stated)
    {
        // Options to take shares may quote a rate of their own, which is not the cash dividend.
        var cash = stated.Any(rate => rate.InCashOption)
            ? [.. stated.Where(rate => rate.InCashOption || rate.Option == 0)]
            : stated;
        var known = cash.Where(rate => rate.Amount is not null).ToList();
        if (known.Count == 0)
            return default;

        var listed = string.Join(", ", known.Take(6).Select(r => $"{r.Currency} {Decimals.Print(r.Amount!.Value)}"));
        listed = BadInputException.Printable(listed, 200);
        if (cash.CountBy(rate => (rate.Option, rate.InCashMovement)).Any(level => level.Value > 1))
            return (null, $"the gross rate is split in parts ({listed})");
        var finest = known.MaxBy(rate => rate.Amount!.Value.Scale)!;
        return known.TrueForAll(finest.DiffersOnlyByRounding)
            ? (finest with { Indicative = known.Exists(rate => rate.Indicative) }, null)
            : (null, $"the gross rates disagree ({listed})");
    }

    /// <summary>Within rounding to four decimals, and within a thousandth of the rate.</summary>
    private bool DiffersOnlyByRounding(GrossRate other) => Currency == other.Currency
        && Math.Abs(Amount!.Value - other.Amount!.Value) <= Math.Min(0.00005m, Amount.Value / 1000);
}
