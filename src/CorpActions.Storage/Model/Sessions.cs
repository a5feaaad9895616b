using System.Data.Common;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Npgsql;

namespace CorpActions.Storage.Model;

/// <summary>How connections are set up, straight to PostgreSQL or through a pooler such as PgBouncer.</summary>
internal static class Sessions
{
    private const int BufferBytes = 128 << 10;

    /// <summary>
    /// A worker whose machine vanishes or freezes must not keep its locks for the hours that TCP would allow. And the
    /// queries are index look-ups, whose estimated cost can exceed the point at which PostgreSQL stops to compile them.
    /// A plan kept from when a table was empty would scan it once it is full.
    /// </summary>
    private const string ForSession = "-c tcp_keepalives_idle=20 -c tcp_keepalives_interval=5 -c tcp_keepalives_count=4 "
        + "-c idle_in_transaction_session_timeout=5min -c jit=off -c plan_cache_mode=force_custom_plan";

    private const string ForTransaction = "SET LOCAL idle_in_transaction_session_timeout = '5min'; SET LOCAL jit = off";

    /// <summary>A reader holds no locks, and may take its time.</summary>
    public const string ForReading =
        "SET TRANSACTION READ ONLY; SET LOCAL idle_in_transaction_session_timeout = 0; SET LOCAL jit = off";

    /// <summary>The user's connection string, with our defaults for what it leaves unsaid.</summary>
    /// <exception cref="ArgumentException">It is malformed. The message may quote a password.</exception>
    public static string Checked(string connectionString)
    {
        var settings = new NpgsqlConnectionStringBuilder(connectionString);
        if (string.IsNullOrWhiteSpace(settings.Host) || settings.Host.Contains("://", StringComparison.Ordinal))
            throw new ArgumentException("It names no host.");
        // Npgsql otherwise looks for Kerberos on each connection, and complains where it is not installed.
        if (!settings.ShouldSerialize("GSS Encryption Mode"))
            settings.GssEncryptionMode = GssEncryptionMode.Disable;
        if (settings.Host.Contains(','))
            settings.TargetSessionAttributes ??= "primary";
        return settings.ConnectionString;
    }

    /// <summary>A pooler must invent the process id that it greets a client with, since no session is the client's.</summary>
    public static bool GoThroughPooler(string connectionString)
    {
        using var connection = new NpgsqlConnection(Tuned(connectionString, throughPooler: true) + ";Pooling=false");
        connection.Open();
        using var command = new NpgsqlCommand("SELECT pg_backend_pid()", connection);
        return (int)command.ExecuteScalar()! != connection.ProcessID;
    }

    /// <summary>Through a pooler, nothing may outlive a transaction: no setting, and no prepared statement.</summary>
    public static string Tuned(string connectionString, bool throughPooler)
    {
        var settings = new NpgsqlConnectionStringBuilder(connectionString);
        if (!settings.ShouldSerialize("Max Auto Prepare"))
            settings.MaxAutoPrepare = throughPooler ? 0 : 50;
        // A snapshot or a document would otherwise take hundreds of calls to the network.
        if (!settings.ShouldSerialize("Read Buffer Size"))
            settings.ReadBufferSize = BufferBytes;
        if (!settings.ShouldSerialize("Write Buffer Size"))
            settings.WriteBufferSize = BufferBytes;
        if (throughPooler)
            settings.NoResetOnClose = true;
        else
            settings.Options ??= ForSession;
        return settings.ConnectionString;
    }

    public sealed class SetForEachTransaction : DbTransactionInterceptor
    {
        public override async ValueTask<DbTransaction> TransactionStartedAsync(
            DbConnection connection, TransactionEndEventData eventData, DbTransaction result,
            CancellationToken cancellationToken = default)
        {
            await ((NpgsqlConnection)connection).Command(ForTransaction).RunAsync(cancellationToken);
            return result;
        }
    }
}
