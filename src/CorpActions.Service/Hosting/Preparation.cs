using CorpActions.Domain.Venues;
using CorpActions.Storage.Journal;

namespace CorpActions.Service.Hosting;

/// <summary>Waits for the database, checks its schema and journals the rulebooks. No other work starts before that.</summary>
internal sealed class Preparation(
    Store store, Rulebooks rulebooks, IHostApplicationLifetime lifetime, ILogger<Preparation> logger)
    : BackgroundService
{
    private readonly TaskCompletionSource done = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Task Done => done.Task;

    /// <summary>Why the service stopped itself.</summary>
    public Exception? Failure { get; private set; }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        for (var failures = 0; !done.Task.IsCompleted && Failure is null; failures++)
        {
            try
            {
                await PrepareAsync(stoppingToken);
                done.SetResult();
            }
            catch (Exception error) when (IsWorthWaitingOut(error))
            {
                Log.Retrying(logger, failures, "Reaching the database", error);
                await Task.Delay(TimeSpan.FromSeconds(1), store.Clock, stoppingToken);
            }
            catch (Exception error) when (!stoppingToken.IsCancellationRequested)
            {
                Failure = error;
                lifetime.StopApplication();
            }
            catch (Exception)
            {
                // Stopping interrupted it.
                return;
            }
        }
    }

    /// <summary>A wrong password, a missing database or missing rights will not mend themselves.</summary>
    private static bool IsWorthWaitingOut(Exception error) => Store.IsOutage(error)
        && (error.GetBaseException() as Npgsql.PostgresException)?.SqlState[..2] is not ("28" or "3D" or "42");

    private async Task PrepareAsync(CancellationToken token)
    {
        await store.RequireUtf8Async(token);
        if (!await store.IsMigratedAsync(token))
            throw new SetupException("The database's schema is missing or out of date. Run: corpactions migrate");
        foreach (var rulebook in await RulebookJournal.AdoptAsync(store, rulebooks, token))
            Log.Adopted(logger, rulebook.Version, rulebook.Venue, rulebook.GovernsFrom.GetValueOrDefault());
        await store.RulesInForceAsync(token);
    }
}
