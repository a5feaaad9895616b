using System.Diagnostics;
using CorpActions.Service.Hosting;
using CorpActions.Storage.Work;

namespace CorpActions.Service.Workers;

internal sealed class Valuer(Store store, ServiceSettings settings, Preparation preparation, ILogger<Valuer> logger)
    : Worker(preparation, store.Clock, logger)
{
    /// <summary>Raised when a valuation has ended, and may have queued something for the bus.</summary>
    public event Action? Valued;

    protected override string Work => "Valuing";

    protected override async Task<bool> StepAsync(CancellationToken token)
    {
        if (await store.ClaimValuationAsync(token) is not { } claim)
            return false;
        using var activity = Telemetry.Start("value", ActivityKind.Internal, claim.TraceParent);
        try
        {
            await store.ValueAsync(claim, settings.ValuationThreads, token);
            Valued?.Invoke();
        }
        catch (Exception error) when (!Store.IsOutage(error))
        {
            Log.ValuationFailed(logger, error, Uri.EscapeDataString(claim.Underlying), claim.ExDate);
        }

        return true;
    }
}
