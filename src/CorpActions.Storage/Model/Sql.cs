using Npgsql;

namespace CorpActions.Storage.Model;

/// <summary>Plain SQL, for what deciding reads. EF Core would take longer to start than a short replay takes to run.</summary>
internal static class Sql
{
    public static NpgsqlCommand Command(
        this NpgsqlConnection connection, string sql, params IEnumerable<(string Name, object? Value)> parameters)
    {
        var command = new NpgsqlCommand(sql, connection);
        foreach (var (name, value) in parameters)
            command.Parameters.AddWithValue(name, value ?? DBNull.Value);
        return command;
    }

    /// <summary>One of the arrays that <c>unnest</c> makes rows of.</summary>
    public static T[] Column<TRow, T>(this IEnumerable<TRow> rows, Func<TRow, T> value) => [.. rows.Select(value)];

    /// <summary>Runs the command, and disposes of it.</summary>
    public static async Task<List<T>> ListAsync<T>(
        this NpgsqlCommand command, Func<NpgsqlDataReader, T> read, CancellationToken token)
    {
        await using var owned = command;
        await using var reader = await command.ExecuteReaderAsync(token);
        var rows = new List<T>();
        while (await reader.ReadAsync(token))
            rows.Add(read(reader));
        return rows;
    }

    /// <inheritdoc cref="ListAsync"/>
    public static async Task RunAsync(this NpgsqlCommand command, CancellationToken token)
    {
        await using var owned = command;
        await command.ExecuteNonQueryAsync(token);
    }

    /// <summary>A body may be megabytes, so it is never made a string.</summary>
    public static T Message<T>(this NpgsqlDataReader row, int column)
        where T : Message => (T)Wire.Deserialize(row.GetFieldValue<byte[]>(column));
}
