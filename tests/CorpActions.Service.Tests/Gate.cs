using Npgsql;

namespace CorpActions.Service.Tests;

/// <summary>Halts workers in the middle of one kind of statement, so that a test can kill them exactly there.</summary>
internal sealed class Gate(Deployment deployment, NpgsqlConnection holder) : IAsyncDisposable
{
    private const int Lock = 4656;

    public static async Task<Gate> CloseAsync(Deployment deployment, string statement, string condition = "true")
    {
        var holder = new NpgsqlConnection(deployment.Servers.Postgres(deployment.Name) + ";Pooling=false");
        await holder.OpenAsync();
        await using var command = new NpgsqlCommand(
            $"""
            SELECT pg_advisory_lock({Lock});
            CREATE OR REPLACE FUNCTION gate() RETURNS trigger LANGUAGE plpgsql AS
                'BEGIN PERFORM pg_advisory_xact_lock_shared({Lock}); RETURN NEW; END';
            CREATE OR REPLACE TRIGGER gate BEFORE {statement} FOR EACH ROW WHEN ({condition}) EXECUTE FUNCTION gate();
            """,
            holder);
        await command.ExecuteNonQueryAsync();
        return new Gate(deployment, holder);
    }

    public Task ReachedAsync() => Eventually.TrueAsync(
        async () =>
            await deployment.CountAsync(
                $"pg_stat_activity WHERE datname = '{deployment.Name}' AND wait_event = 'advisory'") > 0,
        () => "a worker at the gate");

    public ValueTask DisposeAsync() => holder.DisposeAsync();
}
