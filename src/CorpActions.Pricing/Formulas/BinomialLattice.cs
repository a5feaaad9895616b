namespace CorpActions.Pricing.Formulas;

/// <summary>
/// BSW's lattice on the risky asset (their sections 3.2, 3.3 and 4), written for reading rather than speed.
/// A dividend is paid at the first step on or after its date, and that step's prices are ex-dividend.
/// </summary>
internal sealed class BinomialLattice
{
    public const int MaxSteps = 20_000;
    private const int MaxNestedSteps = 2_000;

    private readonly Scenario scenario;
    private readonly Option option;
    private readonly int steps;
    private readonly double stepYears;
    private readonly double up;
    private readonly double upProbability;

    public BinomialLattice(Scenario scenario, int steps)
    {
        var market = scenario.Market;
        var most = scenario.Adjustment == Adjustment.Proportional ? MaxNestedSteps : MaxSteps;
        InputLimits.Require(steps >= 1 && steps <= most, nameof(steps), $"This lattice takes 1 to {most} steps.");
        InputLimits.Require(scenario.PaysFromCash, nameof(market.Model),
            $"The lattice is for the displaced and escrowed models.");
        (this.scenario, option, this.steps) = (scenario, scenario.Option, steps);
        stepYears = option.Years / steps;
        up = Math.Exp(market.Volatility * Math.Sqrt(stepYears));

        // The paper misplaces a bracket here.
        var drift = market.Rate - market.Volatility * market.Volatility / 2;
        upProbability = 0.5 + 0.5 * drift / market.Volatility * Math.Sqrt(stepYears);
        InputLimits.Require(upProbability is >= 0 and <= 1, nameof(market.Volatility),
            $"At this volatility and {steps} steps, the lattice's up-probability is {upProbability:G3}.");
        InputLimits.Require(steps * Math.Log(up) < 600, nameof(market.Volatility),
            $"At this volatility and {steps} steps, the lattice's top prices overflow.");
    }

    public double Value()
    {
        var special = scenario.ExDates.FirstOrDefault(date => date.Special > 0);
        var held = scenario.Adjustment == Adjustment.Proportional
            ? Roll(scenario.Risky, 0, StepOf(special), StrikeAt, risky => Nested(risky, special))
            : RollFromExpiry(scenario.Risky, 0, StrikeAt);
        return Math.Max(held, option.IsAmerican ? option.Payoff(scenario.Market.Spot) : 0);

        // Equation 9.
        double StrikeAt(int step) => scenario.Adjustment == Adjustment.Absolute && step >= StepOf(special)
            ? option.Strike - special.Special
            : option.Strike;
    }

    /// <summary>Each node of the ex-date has its own R-factor, and so its own lattice to expiry.</summary>
    private double Nested(double risky, ExDate special)
    {
        var step = StepOf(special);
        var factor = special.RFactor(risky + CashAt(step) + special.Amount);
        InputLimits.Require(factor > 0, nameof(Market.Volatility), $"The lattice's lowest node has no R-factor.");
        return RollFromExpiry(risky, step, _ => factor * option.Strike) / factor;
    }

    /// <summary>Equation 5.</summary>
    private double RollFromExpiry(double root, int firstStep, Func<int, double> strikeAt)
    {
        var (terms, cash) = (option with { Strike = strikeAt(steps) }, CashAt(steps));
        return Roll(root, firstStep, steps, strikeAt, risky => terms.Payoff(risky + cash));
    }

    /// <summary>Equation 6, from the values at the last step back to the root.</summary>
    private double Roll(
        double root, int firstStep, int lastStep, Func<int, double> strikeAt, Func<double, double> valueAtLastStep)
    {
        var depth = lastStep - firstStep;
        var risky = Enumerable.Range(0, depth + 1).Select(ups => root * Math.Pow(up, 2 * ups - depth)).ToArray();
        var values = risky.Select(valueAtLastStep).ToArray();
        var discount = scenario.Discount(stepYears);
        for (var step = lastStep - 1; step >= firstStep; step--)
        {
            var (terms, cash) = (option with { Strike = strikeAt(step) }, CashAt(step));
            for (var node = 0; node <= step - firstStep; node++)
            {
                risky[node] *= up;
                var held = discount * (upProbability * values[node + 1] + (1 - upProbability) * values[node]);
                values[node] = option.IsAmerican ? Math.Max(held, terms.Payoff(risky[node] + cash)) : held;
            }
        }

        return values[0];
    }

    /// <summary>Equation 8.</summary>
    private double CashAt(int step)
    {
        var paid = scenario.ExDates.Where(date => StepOf(date) <= step).Sum(scenario.PresentValue);
        return Math.Max(0, scenario.Cash - paid) / scenario.Discount(step * stepYears);
    }

    private int StepOf(ExDate date) => date.Years == 0 ? 0 : (int)Math.Ceiling(date.Years / stepYears - 1e-4);
}
