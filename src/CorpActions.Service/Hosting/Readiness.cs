using CorpActions.Service.Workers;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace CorpActions.Service.Hosting;

/// <summary>
/// The database answers and the outbox has its broker. MassTransit adds a check of its own for the consumers.
/// </summary>
internal sealed class Readiness(Store store, Preparation preparation, OutboxSender sender) : IHealthCheck
{
    public async Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        await using var db = store.Open();
        var ready = preparation.Done.IsCompleted && sender.IsConnected && await db.Database.CanConnectAsync(cancellationToken);
        return ready ? HealthCheckResult.Healthy() : HealthCheckResult.Unhealthy();
    }
}
