using CorpActions.Domain.Venues;

namespace CorpActions.Domain.Books;

/// <summary>
/// An option series or a future, before and after one adjustment. It keeps its place in the list, so none is lost or merged.
/// A future's settlement price is adjusted as a strike is, and so stands in its place; zero means that it has none.
/// </summary>
/// <param name="Listed">As the snapshot gave it.</param>
internal sealed record Series(OptionSeries Listed, ContractTerms Before)
{
    public const int LongestOsiRoot = 6;
    private const decimal OsiStrikeUnit = 0.001m;

    public bool IsFuture { get; private init; }
    public ContractTerms After { get; init; } = Before;
    public decimal? TheoreticalSize { get; init; }
    public decimal? Equalisation { get; init; }
    public decimal? PositionFactor { get; init; }
    public DateOnly? NewExpiry { get; init; }
    public decimal? CashSettlement { get; init; }

    /// <summary>Options and futures are products of their own, even under one root.</summary>
    public (bool IsFuture, string Root) Class => (IsFuture, Before.Root);

    public string ClassName => IsFuture ? Before.Root + " futures" : Before.Root;

    public string Name => IsFuture
        ? Say($"{Before.Root} {Listed.Expiry} future")
        : Say($"{Before.Root} {Listed.Expiry} {Before.Strike} {Listed.Right}");

    public bool IsAdjusted => !ReferenceEquals(Before, After);

    public bool HasStrike => Before.Strike > 0;

    public static Series Of(OptionSeries listed, string root) => new(listed, new ContractTerms
    {
        Root = root,
        Version = listed.Version,
        Strike = listed.Strike,
        ContractSize = listed.ContractSize,
        CashDeliverable = listed.CashDeliverable,
        Multiplier = listed.Multiplier,
        OtherShares = listed.OtherShares,
    });

    public static Series Of(FutureContract future, string root) => Of(
        new OptionSeries
        {
            Right = default,
            Expiry = future.Expiry,
            Strike = future.SettlementPrice ?? 0,
            ContractSize = future.ContractSize,
            OpenInterest = future.OpenInterest,
            SeriesId = future.SeriesId,
            Root = future.Root,
            Version = future.Version,
        },
        root) with
    { IsFuture = true };

    /// <summary>The series as the next adjustment finds it. Its settlement price was for the old terms.</summary>
    public Series CarriedOn() => !IsAdjusted && NewExpiry is null ? this : new(
        Listed with
        {
            SettlementPrice = null,
            Expiry = NewExpiry ?? Listed.Expiry,
            OpenInterest = (long)(Listed.OpenInterest * (PositionFactor ?? 1)),
        },
        After)
    {
        IsFuture = IsFuture,
    };

    public int NextVersion(Rulebook rulebook) => Before.Version + (rulebook.RaisesVersion ? 1 : 0);

    /// <summary>An adjusted class has a digit after its name. The underlying's own name may end in one too.</summary>
    public bool HasAdjustedRoot(string standardRoot) => Before.Root != standardRoot && char.IsAsciiDigit(Before.Root[^1]);

    public bool IsNonStandard(string standardRoot) =>
        Before.CashDeliverable > 0 || Before.OtherShares is not null || HasAdjustedRoot(standardRoot);

    /// <summary>
    /// Where classes are adjusted by substitution, the multiplier stays standard whatever they come to deliver.
    /// </summary>
    public bool MultiplierIsAssumed(string standardRoot, Rulebook rulebook) =>
        Before.Multiplier is null && HasAdjustedRoot(standardRoot) && rulebook.Actions.Values.Contains(Treatment.Substitution);

    public decimal Multiplier(string standardRoot, Rulebook rulebook) =>
        Before.Multiplier ?? (MultiplierIsAssumed(standardRoot, rulebook) ? rulebook.StandardSize : Before.ContractSize);

    public ContractRow Published(Rulebook rulebook) => new(
        new AdjustedSeries
        {
            Right = Listed.Right,
            Expiry = Listed.Expiry,
            OpenInterest = Listed.OpenInterest,
            SeriesId = Listed.SeriesId,
            Before = rulebook.OsiSymbols ? WithOsiSymbol(Before, Listed.Expiry) : Before,
            After = rulebook.OsiSymbols ? WithOsiSymbol(After, NewExpiry ?? Listed.Expiry) : After,
            TheoreticalSize = TheoreticalSize,
            Equalisation = Equalisation,
            PositionFactor = PositionFactor,
            NewExpiry = NewExpiry,
            CashSettlement = CashSettlement,
        },
        IsFuture);

    /// <summary>Terms that do not fit the symbol's 21 characters get none.</summary>
    private ContractTerms WithOsiSymbol(ContractTerms terms, DateOnly expiry)
    {
        var units = terms.Strike / OsiStrikeUnit;
        if (terms.Root.Length > LongestOsiRoot || units >= 100_000_000 || !decimal.IsInteger(units))
            return terms;
        var right = Listed.Right == OptionRight.Call ? 'C' : 'P';
        var date = (expiry.Year % 100 * 10_000) + (expiry.Month * 100) + expiry.Day;
        return terms with { Symbol = Say($"{terms.Root.PadRight(LongestOsiRoot)}{date:D6}{right}{(int)units:D8}") };
    }
}
