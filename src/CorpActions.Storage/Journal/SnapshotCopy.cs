using Npgsql;
using NpgsqlTypes;

namespace CorpActions.Storage.Journal;

/// <summary>
/// Loads snapshots' rows with binary COPY, inside the open transaction. EF Core would insert them one by one.
/// </summary>
internal static class SnapshotCopy
{
    public static async Task WriteAsync(
        NpgsqlConnection connection, List<(OpenInterestReported Snapshot, long Seq)> snapshots, CancellationToken token)
    {
        await CopyAsync(
            connection,
            """
            snapshot_series (underlying, journal_seq, ordinal, is_call, expiry, strike, contract_size, open_interest,
                series_id, root, version, is_american, cash_deliverable, deliverable_unknown, settlement_price)
            """,
            snapshots.SelectMany(each => SeriesRow.Of(each.Snapshot, each.Seq)), Write, token);
        await CopyAsync(
            connection, "snapshot_positions (underlying, journal_seq, series_ordinal, ordinal, account, long, short)",
            snapshots.SelectMany(each => PositionRow.Of(each.Snapshot, each.Seq)), Write, token);
    }

    private static async Task CopyAsync<T>(
        NpgsqlConnection connection, string target, IEnumerable<T> rows, Action<NpgsqlBinaryImporter, T> write,
        CancellationToken token)
    {
        if (!rows.Any())
            return;
        await using var copy =
            await connection.BeginBinaryImportAsync($"COPY store.{target} FROM STDIN (FORMAT BINARY)", token);
        foreach (var row in rows)
        {
            copy.StartRow();
            write(copy, row);
        }

        await copy.CompleteAsync(token);
    }

    private static void Write(NpgsqlBinaryImporter copy, SeriesRow row)
    {
        copy.Write(row.Underlying, NpgsqlDbType.Text);
        copy.Write(row.JournalSeq, NpgsqlDbType.Bigint);
        copy.Write(row.Ordinal, NpgsqlDbType.Integer);
        copy.Write(row.IsCall, NpgsqlDbType.Boolean);
        copy.Write(row.Expiry, NpgsqlDbType.Date);
        copy.Write(row.Strike, NpgsqlDbType.Numeric);
        copy.Write(row.ContractSize, NpgsqlDbType.Numeric);
        copy.Write(row.OpenInterest, NpgsqlDbType.Bigint);
        copy.Write(row.SeriesId, NpgsqlDbType.Text);
        copy.Write(row.Root, NpgsqlDbType.Text);
        copy.Write(row.Version, NpgsqlDbType.Integer);
        copy.Write(row.IsAmerican, NpgsqlDbType.Boolean);
        copy.Write(row.CashDeliverable, NpgsqlDbType.Numeric);
        copy.Write(row.DeliverableUnknown, NpgsqlDbType.Boolean);
        copy.Write(row.SettlementPrice, NpgsqlDbType.Numeric);
    }

    private static void Write(NpgsqlBinaryImporter copy, PositionRow row)
    {
        copy.Write(row.Underlying, NpgsqlDbType.Text);
        copy.Write(row.JournalSeq, NpgsqlDbType.Bigint);
        copy.Write(row.SeriesOrdinal, NpgsqlDbType.Integer);
        copy.Write(row.Ordinal, NpgsqlDbType.Integer);
        copy.Write(row.Account, NpgsqlDbType.Text);
        copy.Write(row.Long, NpgsqlDbType.Bigint);
        copy.Write(row.Short, NpgsqlDbType.Bigint);
    }
}
