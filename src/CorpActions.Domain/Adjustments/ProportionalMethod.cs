using CorpActions.Domain.Venues;

namespace CorpActions.Domain.Adjustments;

/// <summary>Multiplies the strike by a ratio, and divides the size by it.</summary>
internal sealed class ProportionalMethod(Rulebook rulebook, SizeRule sizeRule, Payout payout, decimal price)
{
    /// <summary>Sets the series' new terms, and gives the factor of a standard contract.</summary>
    public static decimal? Apply(Adjustment adjustment, Payout payout, decimal price, List<Series> series)
    {
        var (rulebook, findings) = (adjustment.Rulebook, adjustment.Findings);
        var method = new ProportionalMethod(rulebook, rulebook.SizeRuleOn(adjustment.ExDate), payout, price);
        if (payout.Total >= price || method.Factor(rulebook.StandardSize) <= 0)
        {
            findings.Block($"The dividends, {payout.Total}, reach the share price, {price}, so there is no factor.");
            return null;
        }

        var tick = rulebook.TickFor(adjustment.Currency);
        var stuck = series.Find(each => !method.TryAdjust(each, tick));
        if (stuck is not null)
        {
            findings.Block($"The series with strike {stuck.Before.Strike} and size {stuck.Before.ContractSize} would be "
                + $"left with no strike or no shares.");
        }

        method.Explain(findings, series, tick);
        return method.Factor(rulebook.StandardSize);
    }

    /// <summary>Uses intrinsic values, so that the terms need no model and no volatility.</summary>
    public static CloseSensitivity? Sensitivity(Adjustment adjustment, Payout payout, decimal price, List<Series> series)
    {
        var tooLow = price * 0.99m;
        if (payout.Total >= tooLow)
            return null;
        var (factor, lowFactor, exPrice) = (payout.RFactor(price), payout.RFactor(tooLow), price - payout.Total);

        decimal Gain(OptionRight right, int sign) => series.Where(each => each.Listed.Right == right).Sum(each =>
        {
            decimal Intrinsic(decimal ratio) => Math.Max(
                0, sign * ((((exPrice / ratio) - each.Before.Strike) * each.Before.ContractSize)
                    + each.Before.CashDeliverable));
            return (Intrinsic(lowFactor) - Intrinsic(factor)) * each.Listed.OpenInterest;
        }).ToPlaces(2);

        return new CloseSensitivity
        {
            Factor = lowFactor.ToPlaces(adjustment.Rulebook.FactorDecimals),
            Calls = Gain(OptionRight.Call, 1),
            Puts = Gain(OptionRight.Put, -1),
        };
    }

    private decimal PriceRatio { get; } = payout.Total < price ? payout.RFactor(price).ToPlaces(rulebook.FactorDecimals) : 0;

    private decimal TheoreticalSize(decimal size) =>
        (size + (payout.Special * size / (price - payout.Total))).ToPlaces(sizeRule.Decimals);

    private decimal Factor(decimal size) => rulebook.FactorFormula == FactorFormula.PriceRatio
        ? PriceRatio
        : TheoreticalSize(size) is > 0 and var theoretical ? (size / theoretical).ToPlaces(rulebook.FactorDecimals) : 0;

    private bool IsLepo(Series series) => series.Before.Strike <= rulebook.LepoStrike;

    private bool TryAdjust(Series series, decimal tick)
    {
        var (strike, size) = (series.Before.Strike, series.Before.ContractSize);
        var factor = Factor(size);
        var newStrike = IsLepo(series) ? strike : (strike * factor).ToTick(tick);
        if (newStrike <= 0 || factor <= 0 || (IsLepo(series) && (price * factor).ToPlaces(rulebook.FactorDecimals) <= strike))
            return false;

        var newSize = NewSize(series, factor, newStrike);
        series.After =
            series.Before with { Strike = newStrike, ContractSize = newSize, Version = series.NextVersion(rulebook) };
        series.TheoreticalSize = sizeRule.Formula == SizeFormula.WholeTheoreticalSize ? TheoreticalSize(size) : null;
        series.Equalisation = (sizeRule.Equalisation, series.Listed.SettlementPrice) switch
        {
            (Equalisation.SizeDifference, { } settlement) => (settlement * (size - (newSize * factor))).ToPlaces(2),
            (Equalisation.ValueDifference, { } settlement) =>
                (settlement * size).ToPlaces(2) - (settlement * factor * newSize).ToPlaces(2),
            _ => null,
        };
        return newSize > 0;
    }

    private decimal NewSize(Series series, decimal factor, decimal newStrike)
    {
        var (strike, size) = (series.Before.Strike, series.Before.ContractSize);
        if (IsLepo(series) && rulebook.LepoKeepsValue)
        {
            return (size * (price - strike) / ((price * factor).ToPlaces(rulebook.FactorDecimals) - strike))
                .ToPlaces(sizeRule.Decimals);
        }

        return sizeRule.Formula switch
        {
            SizeFormula.WholeTheoreticalSize
                when size == rulebook.StandardSize && TheoreticalSize(size) < sizeRule.StandardStaysBelow => size,
            SizeFormula.WholeTheoreticalSize => decimal.Floor(TheoreticalSize(size)),
            SizeFormula.KeepContractValue when !IsLepo(series) => (size * strike / newStrike).ToPlaces(sizeRule.Decimals),
            _ => (size / factor).ToPlaces(sizeRule.Decimals),
        };
    }

    private void Explain(Findings findings, List<Series> series, decimal tick)
    {
        var (standard, places) = (rulebook.StandardSize, rulebook.FactorDecimals);
        if (rulebook.FactorFormula == FactorFormula.PriceRatio)
        {
            findings.Step($"Factor R = (S - O - D) / (S - O) = {price - payout.Total} / {price - payout.Ordinary} "
                + $"= {PriceRatio}, to {places} decimals.");
        }
        else
        {
            findings.Step($"Theoretical size TC = size + D x size / (S - O - D) = {standard} + {payout.Special} x "
                + $"{standard} / {price - payout.Total} = {TheoreticalSize(standard)}, to {sizeRule.Decimals} decimals.");
            findings.Step($"Factor R = size / TC = {Factor(standard)}, to {places} decimals. Other sizes have their own.");
        }

        findings.Step($"New strike = strike x R, to the nearest {tick}.");
        findings.Working.Add(sizeRule.Formula switch
        {
            SizeFormula.DivideByFactor => Say($"New size = size / R, to {sizeRule.Decimals} decimals."),
            SizeFormula.KeepContractValue => Say($"New size = size x strike / new strike, to {sizeRule.Decimals} decimals."),
            _ => "New size = TC, cut down to whole shares."
                + (sizeRule.StandardStaysBelow is { } least
                    ? Say($" A size of {standard} stays while TC is under {least}.")
                    : ""),
        });
        var lepoSize = rulebook.LepoKeepsValue ? ", and its new size = size x (S - strike) / (S x R - strike)" : "";
        if (series.Exists(IsLepo))
            findings.Step($"A LEPO keeps its strike{lepoSize}.");
        if (sizeRule.Equalisation != Equalisation.None)
            ExplainEqualisation(findings, series.Count(each => each.Listed.SettlementPrice is null));
    }

    private void ExplainEqualisation(Findings findings, int unpriced)
    {
        var formula = sizeRule.Equalisation == Equalisation.SizeDifference
            ? "P x (size - new size x R), to the cent"
            : "(P x size) - (P x R x new size), each to the cent";
        findings.Step($"Equalisation to the holder of a contract = {formula}, P being its settlement price.");
        if (unpriced > 0)
            findings.Step($"No equalisation is given for {unpriced} series, which have no settlementPrice in the snapshot.");
    }
}
