using System.Data;
using System.Data.Common;
using System.Net.Sockets;
using CorpActions.Storage.Journal;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Npgsql;

namespace CorpActions.Storage;

/// <summary>One database, and what all work on it shares.</summary>
public sealed class Store(string connectionString, TimeProvider clock)
{
    private readonly string address = Sessions.Checked(connectionString);
    private PooledDbContextFactory<StoreContext>? contexts;
    private bool? throughPooler;

    public TimeProvider Clock => clock;

    /// <summary>How long after an announcement's arrival its terms cannot be overdue.</summary>
    public TimeSpan OverdueGrace { get; init; }

    public RulebookJournal Rulebooks { get; } = new();

    internal FreshBodies FreshBodies { get; } = new();

    /// <summary>The time, as exactly as PostgreSQL stores it.</summary>
    internal DateTimeOffset Now
    {
        get
        {
            var now = clock.GetUtcNow();
            return now.AddTicks(-(now.Ticks % TimeSpan.TicksPerMicrosecond));
        }
    }

    /// <summary>The first call connects, to find out.</summary>
    private bool ThroughPooler => throughPooler ??= Sessions.GoThroughPooler(address);

    public StoreContext Open()
    {
        try
        {
            contexts ??= new(StoreContext.Options(address, ThroughPooler));
            return contexts.CreateDbContext();
        }
        catch (PostgresException error) when (error.SqlState == PostgresErrorCodes.InvalidCatalogName)
        {
            // Migrating creates the database. All else fails at its first statement.
            return new StoreContext(StoreContext.Options(address));
        }
    }

    /// <summary>Reads the rulebooks anew, if another worker has added one.</summary>
    public async Task<RulesInForce> RulesInForceAsync(CancellationToken token)
    {
        await using var connection = await BeginReadingAsync(token);
        return await Rulebooks.InForceAsync(connection, token);
    }

    /// <summary>As <see cref="StoreContext.BeginReadingAsync"/>, for plain SQL. The view ends with the connection.</summary>
    internal async Task<NpgsqlConnection> BeginReadingAsync(CancellationToken token)
    {
        var connection = new NpgsqlConnection(Sessions.Tuned(address, ThroughPooler));
        try
        {
            await connection.OpenAsync(token);
            await connection.BeginTransactionAsync(IsolationLevel.RepeatableRead, token);
            await connection.Command(Sessions.ForReading).RunAsync(token);
            return connection;
        }
        catch
        {
            await connection.DisposeAsync();
            throw;
        }
    }

    /// <summary>
    /// Whether the database is at fault rather than the message: it is down, full, refusing us or not migrated. Only an
    /// invalid or oversized value is blamed on the message.
    /// </summary>
    public static bool IsOutage(Exception? error) => error switch
    {
        null => false,
        PostgresException postgres => postgres.SqlState[..2] is not ("22" or "54"),
        DbException or IOException or SocketException or TimeoutException or OperationCanceledException => true,
        // What Npgsql throws when a connection breaks between two statements.
        InvalidOperationException { Source: nameof(Npgsql) } => true,
        _ => IsOutage(error.InnerException),
    };

    /// <summary>
    /// Whether the trouble is the worker's own, which says nothing of the input: it lacks its database, memory or a part
    /// of its installation, or is shutting down.
    /// </summary>
    public static bool IsOwnTrouble(Exception? error) => error switch
    {
        null => false,
        OutOfMemoryException or TaskSchedulerException or ObjectDisposedException => true,
        TypeLoadException or TypeInitializationException or BadImageFormatException or TimeZoneNotFoundException => true,
        _ => IsOutage(error) || IsOwnTrouble(error.InnerException),
    };

    /// <summary>False on a standby, and in a database that was made read-only.</summary>
    public async Task<bool> IsWritableAsync(CancellationToken token) =>
        await SettingAsync("transaction_read_only", token) == "off";

    /// <exception cref="SetupException">The database would refuse some names, or count their bytes as letters.</exception>
    public async Task RequireUtf8Async(CancellationToken token)
    {
        if (await SettingAsync("server_encoding", token) is not "UTF8" and var encoding)
        {
            throw new SetupException($"The database's encoding is {encoding}, and must be UTF8. "
                + "Make one with: createdb --encoding=UTF8 --template=template0 NAME");
        }
    }

    /// <summary>Whether every migration that this program knows has been applied.</summary>
    public async Task<bool> IsMigratedAsync(CancellationToken token)
    {
        await using var db = Open();
        await db.Database.OpenConnectionAsync(token);
        return !(await db.Database.GetPendingMigrationsAsync(token)).Any();
    }

    private async Task<string> SettingAsync(string name, CancellationToken token)
    {
        await using var db = Open();
        return (await db.Database.SqlQuery<string>($"SELECT current_setting({name})").ToListAsync(token))[0];
    }
}
