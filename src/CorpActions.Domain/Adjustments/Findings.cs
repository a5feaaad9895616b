namespace CorpActions.Domain.Adjustments;

/// <summary>What an adjustment has to say for itself: its working, and all that keeps it from being final.</summary>
internal sealed class Findings(Func<string, bool> isReleased)
{
    private readonly List<string> holds = [];
    private readonly List<string> waits = [];

    public List<string> Working { get; } = [];

    public List<string> ReleasableHolds { get; } = [];

    /// <summary>Something is missing or in doubt that the terms cannot be worked without.</summary>
    public bool Blocked { get; private set; }

    public TermsStatus Status =>
        holds.Count > 0 ? TermsStatus.Held : waits.Count > 0 ? TermsStatus.Indicative : TermsStatus.Final;

    public List<string> NotFinalBecause => [.. holds.Concat(waits).Distinct()];

    public void Step(Prose step) => Working.Add(Say(step));

    /// <summary>Something that is expected has not come yet.</summary>
    public void Wait(Prose reason) => waits.Add(Say(reason));

    /// <summary>The same, for something that the terms cannot be worked without.</summary>
    public void Suspend(Prose reason)
    {
        Wait(reason);
        Blocked = true;
    }

    /// <summary>A hold that only a correction or a decision on its cause can end.</summary>
    public void Block(Prose reason)
    {
        holds.Add(Say(reason));
        Blocked = true;
    }

    /// <summary>A hold on terms that can be worked but look wrong. An operator can release it.</summary>
    public void Hold(string name, Prose reason)
    {
        if (isReleased(name))
        {
            Working.Add(Say(reason) + " An operator released this hold.");
            return;
        }

        holds.Add(Say(reason) + " Correct it, or have an operator release the hold.");
        ReleasableHolds.Add(name);
    }
}
