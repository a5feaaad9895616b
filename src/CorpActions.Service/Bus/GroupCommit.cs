using System.Collections.Concurrent;
using CorpActions.Formats;
using CorpActions.Storage.Journal;

namespace CorpActions.Service.Bus;

/// <summary>
/// Commits one queue's messages. Those that arrive during a commit share the next, so a lone message waits for nothing
/// and a flood costs few transactions. An outage is waited out, however long: the broker still holds the messages.
/// </summary>
internal sealed class GroupCommit(Inlet inlet, Reception reception, ILogger logger)
{
    private const int BatchInputs = 256;
    private const int BatchBytes = 512 << 10;

    /// <summary>An outage can surface as any exception, but does not look the same on the next try.</summary>
    private const int FailuresThatBlameTheMessage = 3;

    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(1);

    private readonly ConcurrentQueue<Waiting> queue = new();
    private int committing;

    private sealed record Waiting(List<Incoming> Inputs, CancellationToken Token)
    {
        public TaskCompletionSource Stored { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }

    public async Task StoreAsync(byte[] body, bool backfill, CancellationToken token)
    {
        try
        {
            var readings = await ThroughOutagesAsync(
                () => reception.ReadAsync(options => inlet.Read(body, options), token), token);
            await CommitAsync(Reception.ToInputs(readings, inlet.Name, backfill), token);
        }
        catch (Exception error) when (!Store.IsOutage(error))
        {
            // Redelivery would fail in the same way and block the queue, so it is kept for a retry after a fix.
            Log.Unprocessable(logger, error, inlet.Name);
            var rejected = new Rejected(
                $"the message could not be processed: {error.GetBaseException().Message}", inlet.Name, body);
            await CommitAsync(Reception.ToInputs([rejected], inlet.Name, backfill), token);
        }
    }

    private Task CommitAsync(List<Incoming> inputs, CancellationToken token)
    {
        var waiting = new Waiting(inputs, token);
        queue.Enqueue(waiting);
        if (Interlocked.Increment(ref committing) == 1)
        {
            using (ExecutionContext.SuppressFlow())
                _ = Task.Run(DrainAsync, CancellationToken.None);
        }

        return waiting.Stored.Task.WaitAsync(token);
    }

    /// <summary>Runs until it has answered as many messages as were counted in.</summary>
    private async Task DrainAsync()
    {
        List<Waiting> batch;
        do
        {
            batch = [];
            var (counted, inputs, bytes) = (Volatile.Read(ref committing), 0, 0L);
            while (batch.Count < counted && inputs < BatchInputs && bytes < BatchBytes && queue.TryDequeue(out var next))
            {
                batch.Add(next);
                (inputs, bytes) = (inputs + next.Inputs.Count, bytes + next.Inputs.Sum(input => (long)input.Size));
            }

            await CommitAsync(batch);
        }
        while (Interlocked.Add(ref committing, -batch.Count) > 0);
    }

    private async Task CommitAsync(List<Waiting> batch)
    {
        var token = batch[0].Token;
        try
        {
            await ThroughOutagesAsync(() => reception.StoreAsync([.. batch.SelectMany(each => each.Inputs)], token), token);
            batch.ForEach(each => each.Stored.SetResult());
        }
        catch (Exception) when (batch.Count > 1)
        {
            foreach (var each in batch)
                await CommitAsync([each]);
        }
        catch (Exception error)
        {
            batch[0].Stored.SetException(error);
        }
    }

    private async Task<T> ThroughOutagesAsync<T>(Func<Task<T>> attempt, CancellationToken token)
    {
        var (clock, started) = (reception.Store.Clock, reception.Store.Clock.GetTimestamp());
        var unexplained = 0;
        for (var failures = 0; ; failures++)
        {
            token.ThrowIfCancellationRequested();
            try
            {
                var result = await attempt();
                Telemetry.IntakeAge.Record(0, Telemetry.Tag("queue", inlet.Name));
                return result;
            }
            catch (Exception error)
            {
                token.ThrowIfCancellationRequested();
                unexplained = Store.IsOutage(error) ? 0 : unexplained + 1;
                if (unexplained == FailuresThatBlameTheMessage)
                    throw;
                Log.Retrying(logger, failures, "Storing a message", error);
                Telemetry.IntakeAge.Record(clock.GetElapsedTime(started).TotalSeconds, Telemetry.Tag("queue", inlet.Name));
                await Task.Delay(RetryDelay, clock, token);
            }
        }
    }
}
