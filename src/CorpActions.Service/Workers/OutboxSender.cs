using System.Diagnostics;
using CorpActions.Service.Bus;
using CorpActions.Service.Hosting;
using CorpActions.Storage.Work;

namespace CorpActions.Service.Workers;

internal sealed class OutboxSender(Store store, Broker broker, Preparation preparation, ILogger<OutboxSender> logger)
    : Worker(preparation.Done, store.Clock, logger), IAsyncDisposable
{
    private static readonly TimeSpan DrainTimeout = TimeSpan.FromSeconds(5);
    private readonly Publisher publisher = new(broker);

    /// <summary>Raised when the broker has confirmed some revisions.</summary>
    public event Action? Sent;

    public bool IsConnected => publisher.IsConnected;

    protected override string Work => "Sending the outbox";

    /// <summary>Sends what the last messages produced. What it cannot send stays in the outbox.</summary>
    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        await base.StopAsync(cancellationToken);
        using var timeout = new CancellationTokenSource(DrainTimeout, store.Clock);
        await DrainAsync(timeout.Token).WaitAsync(timeout.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    public ValueTask DisposeAsync() => publisher.DisposeAsync();

    protected override async Task<bool> StepAsync(CancellationToken token)
    {
        await publisher.ConnectAsync(token);
        if (await store.SendNextAsync(SendAsync, token) == 0)
            return false;
        Sent?.Invoke();
        return true;
    }

    private async Task DrainAsync(CancellationToken token)
    {
        while (IsConnected && await StepAsync(token))
            token.ThrowIfCancellationRequested();
    }

    private async Task<bool> SendAsync(Sending document)
    {
        using var activity = Telemetry.Start(
            "publish " + Wire.ExchangeOf(document.Type), ActivityKind.Producer, document.Row.TraceParent);
        activity?.SetTag("corpactions.document.id", document.DocumentId)
            .SetTag("corpactions.document.revision", document.Revision);
        var routed = await publisher.PublishAsync(document.Type, document.Body, document.MessageId);
        Telemetry.Sent.Add(1, new("type", document.Type), new("routed", routed));
        if (!routed && document.Status == "final")
            Log.Unrouted(logger, document.DocumentId);
        return routed;
    }
}
