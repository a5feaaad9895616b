namespace CorpActions.Pricing;

public enum Right
{
    Call,
    Put,
}

public enum Exercise
{
    American,
    European,
}

/// <summary>An option on one share, on its terms before any adjustment.</summary>
/// <param name="Strike">May be zero or negative, as when the deliverable includes cash.</param>
/// <param name="Years">Time to expiry; 0 is today.</param>
public readonly record struct Option(Right Right, Exercise Exercise, double Strike, double Years)
{
    /// <summary>The payoff's slope in the share price.</summary>
    internal double Sign => Right == Right.Call ? 1 : -1;

    internal bool IsAmerican => Exercise == Exercise.American;

    internal double Payoff(double price) => Math.Max(0, Sign * (price - Strike));
}
