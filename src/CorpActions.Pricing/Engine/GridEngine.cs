using CorpActions.Pricing.Formulas;

namespace CorpActions.Pricing.Engine;

/// <summary>Values one scenario by the cheapest route that is accurate: a formula, one grid, or two.</summary>
internal static class GridEngine
{
    /// <param name="refinement">Multiplies the number of time steps, for convergence studies.</param>
    public static double Value(Scenario scenario, int refinement = 1)
    {
        var option = scenario.Option;
        var value = ByFormula(scenario) ?? OnGrids(scenario, refinement);
        return Math.Max(value, option.IsAmerican ? option.Payoff(scenario.Market.Spot) : 0);
    }

    private static double? ByFormula(Scenario scenario)
    {
        var (market, option) = (scenario.Market, scenario.Option);
        var isEuropeanInEffect = scenario.ExDates.Length == 0
            ? !scenario.MayEverExerciseBetweenDates
            : scenario.PaysFromCash && !option.IsAmerican && scenario.Adjustment != Adjustment.Proportional;
        if (!isEuropeanInEffect)
            return null;

        var terms = option with { Strike = scenario.FinalStrike };
        var cashKept = scenario.Cash - scenario.DividendsValue;
        return BlackScholes.Displaced(terms, scenario.Risky, cashKept, market.Rate, market.Volatility);
    }

    private static double OnGrids(Scenario scenario, int refinement)
    {
        var fine = new Rollback(scenario, 4 * refinement).Value();
        if (!scenario.MayEverExerciseBetweenDates)
            return fine;

        // Exercise only at time steps loses value in proportion to the step; Richardson extrapolation restores it.
        var coarse = new Rollback(scenario, refinement).Value();
        return fine + (fine - coarse) / 3;
    }
}
