using CorpActions.Domain.Events;
using CorpActions.Domain.Venues;

namespace CorpActions.Domain.Methods;

/// <summary>R, rounded as the venue rounds it, or as an operator gave it.</summary>
internal sealed class Ratio
{
    /// <summary>A quotient's 28th digit must not decide a tie in the eighth.</summary>
    private const int SoundDecimals = 22;

    private readonly Rulebook rulebook;
    private readonly Entitlement entitlement;
    private readonly decimal? price;
    private readonly decimal? given;
    private readonly decimal unrounded;
    private readonly decimal rounded;
    private readonly int sizeDecimals;
    private readonly Fraction? exactShares;

    private Ratio(CorporateEvent happening, Entitlement entitlement, decimal? price)
    {
        (rulebook, given, this.entitlement, this.price) = (happening.Rulebook, happening.Rulings.Factor, entitlement, price);
        unrounded = given ?? Math.Round(entitlement.RFactor(price), SoundDecimals);
        rounded = unrounded.ToPlaces(rulebook.FactorDecimals);
        sizeDecimals = rulebook.SizeRuleOn(happening.ExDate).Decimals;
        exactShares = rulebook.ExactShareRatio && given is null && entitlement.Cash == 0 ? entitlement.Shares : null;
    }

    public IEnumerable<Note> Steps
    {
        get
        {
            var (standard, places) = (rulebook.StandardSize, rulebook.FactorDecimals);
            var formula = entitlement switch
            {
                { ChangesShares: false } when given is null =>
                    Say($"(S - O - D) / (S - O) = {Remaining} / {price - entitlement.Ordinary}"),
                { Cash: 0 } => "1 / q",
                { IsMerger: true } => Say($"1 / (q + C / {entitlement.Own.Price})"),
                _ => "(S - O - C) / (q x (S - O))",
            };
            if (given is not null)
                return [Step($"Factor R = {given}, set by an operator.")];
            if (exactShares is not null)
                return [Step($"Factor R = 1 / q, which is not rounded.")];
            if (rulebook.FactorFormula == FactorFormula.PriceRatio)
                return [Step($"Factor R = {formula} = {For(standard)}, to {places} decimals.")];

            formula = entitlement.ChangesShares ? $"size / ({formula})"
                : Say($"size + D x size / (S - O - D) = {standard} + {entitlement.Special} x {standard} / {Remaining}");
            return
            [
                Step($"Theoretical size TC = {formula} = {TheoreticalSize(standard)}, to {sizeDecimals} decimals."),
                Step($"Factor R = size / TC = {For(standard)}, to {places} decimals. Other sizes have their own."),
            ];
        }
    }

    private decimal? Remaining => price - entitlement.Total;

    /// <summary>Null when the figures give none.</summary>
    public static Ratio? Of(CorporateEvent happening, Entitlement entitlement, decimal? price)
    {
        var isUndefined = LacksBiddersPrice(entitlement)
            || (entitlement.RestsOnPrice && Math.Max(entitlement.Total, entitlement.Ordinary) >= price);
        var ratio = isUndefined && happening.Rulings.Factor is null ? null : new Ratio(happening, entitlement, price);
        return ratio is { unrounded: > 0 } && ratio.For(happening.Rulebook.StandardSize) > 0 ? ratio : null;
    }

    public static Doubt WhyNone(Entitlement entitlement, decimal? price) => entitlement switch
    {
        _ when LacksBiddersPrice(entitlement) => Doubt.Suspend("noBiddersPrice",
            $"The ratio needs the price of {entitlement.Own.Security}. Send a higher revision with that price in receives."),
        { RestsOnPrice: true } => Doubt.Block(
            "noFactor", $"The dividends, {entitlement.Total}, reach the share price, {price}, so there is no factor."),
        _ => Doubt.Block("noFactor", $"A ratio of {entitlement.Shares} shares leaves no factor."),
    };

    public decimal TheoreticalSize(decimal size) => Math.Round(size / unrounded, SoundDecimals - 6).ToPlaces(sizeDecimals);

    /// <summary>The factor of a contract of this size.</summary>
    public decimal For(decimal size) => given ?? (rulebook.FactorFormula == FactorFormula.PriceRatio
        ? rounded
        : TheoreticalSize(size) is > 0 and var theoretical ? (size / theoretical).ToPlaces(rulebook.FactorDecimals) : 0);

    public decimal Scale(decimal strike, decimal size) => exactShares is { } q ? strike / q : strike * For(size);

    public decimal Unscale(decimal size) => exactShares is { } q ? size * q : size / For(size);

    private static bool LacksBiddersPrice(Entitlement it) => it is { IsMerger: true, Cash: not 0, Own.Price: null };
}
