namespace CorpActions.Tests;

internal static class Eventually
{
    /// <summary>Generous, since it only bounds a failure. No test depends on how long anything takes.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    public static async Task TrueAsync(Func<Task<bool>> condition, Func<string> awaited, TimeSpan? patience = null)
    {
        var deadline = DateTime.UtcNow + (patience ?? Patience);
        while (!await condition())
        {
            if (DateTime.UtcNow > deadline)
                throw new TimeoutException("Gave up waiting for " + awaited());
            await Task.Delay(50);
        }
    }
}
