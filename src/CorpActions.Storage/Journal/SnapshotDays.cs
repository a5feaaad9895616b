using Npgsql;

namespace CorpActions.Storage.Journal;

/// <summary>A day for which a venue has a snapshot.</summary>
internal sealed record SnapshotDay(string Underlying, string Venue, DateOnly AsOf)
{
    public string DocumentId => DocumentIds.Reconciliation(Underlying, Venue, AsOf);
}

/// <summary>Finds the days that must be compared with the day before, and compares them.</summary>
internal static class SnapshotDays
{
    private const string Marking = """
        INSERT INTO store.reconciliations_due AS due (underlying, venue, as_of, mark, backfill, due_at)
        SELECT underlying, key, date, @mark, bool_and(backfill), @now FROM found
        WHERE EXISTS (
            SELECT FROM store.journal
            WHERE underlying = found.underlying AND family = 'Snapshot' AND date < found.date AND key = found.key OFFSET 0)
        GROUP BY underlying, key, date
        ON CONFLICT (underlying, venue, as_of)
        DO UPDATE SET mark = @mark, backfill = due.backfill AND excluded.backfill, due_at = @now
        """;

    /// <summary>The first few days with a snapshot from each change on, at its venue or at all.</summary>
    private const string After = $"""
        WITH found AS (
            SELECT changes.underlying, key, date, backfill
            FROM unnest(@underlyings, @venues, @firsts, @counts, @backfills)
                    AS changes (underlying, venue, first, days, backfill),
                LATERAL (
                    SELECT key, date, dense_rank() OVER (PARTITION BY key ORDER BY date) AS place FROM store.journal
                    WHERE underlying = changes.underlying AND family = 'Snapshot' AND key = coalesce(venue, key)
                        AND date BETWEEN first AND first + @history) ranked
            WHERE place <= days)
        {Marking}
        """;

    private const string Governed = $"""
        WITH found AS (
            SELECT underlying, key, date, true AS backfill FROM store.journal
            WHERE family = 'Snapshot' AND key = @venue AND date >= @first)
        {Marking}
        """;

    private const string Pairs = """
        SELECT place::integer, has_ex_date, found.body
        FROM unnest(@underlyings, @venues, @days) WITH ORDINALITY AS wanted (underlying, venue, day, place),
            LATERAL (
                SELECT date AS since FROM store.journal
                WHERE underlying = wanted.underlying AND family = 'Snapshot' AND key = venue AND date < day
                ORDER BY date DESC LIMIT 1) previous,
            LATERAL (
                SELECT EXISTS (
                    SELECT FROM store.ex_dates
                    WHERE underlying = wanted.underlying AND ex_date > since AND ex_date <= day) AS has_ex_date
                OFFSET 0) between_them,
            LATERAL (
                SELECT body FROM store.journal
                WHERE underlying = wanted.underlying AND family = 'Snapshot' AND key = venue AND date BETWEEN since AND day
                OFFSET 0) found
        ORDER BY place
        """;

    /// <summary>An ex-date bears on the first snapshot from then on, and a snapshot on its own day and the next.</summary>
    public static Task MarkAsync(Ledger ledger, List<ExDateRow> decided, List<Incoming> inputs, CancellationToken token)
    {
        List<(string Underlying, string? Venue, DateOnly First, int Days, bool Backfill)> changes =
        [
            .. decided.Select(row => (row.Underlying, (string?)null, row.ExDate, 1, row.Backfill)),
            .. from input in inputs
               let place = Filing.PlaceOf((Fact)input.Message)
               where place.Family is FactFamily.Snapshot or FactFamily.Acknowledgement
               let days = place.Family == FactFamily.Snapshot ? 2 : 1
               select (input.Underlying, place.Key, place.Date!.Value, days, input.Backfill),
        ];
        return changes.Count == 0 ? Task.CompletedTask : MarkAsync(ledger, After, token, ("history", Lookback.HistoryDays),
            ("underlyings", changes.Column(each => each.Underlying)), ("venues", changes.Column(each => each.Venue)),
            ("firsts", changes.Column(each => each.First)), ("counts", changes.Column(each => each.Days)),
            ("backfills", changes.Column(each => each.Backfill)));
    }

    /// <summary>The stored days that a new rulebook governs are history, and publish nothing new.</summary>
    public static Task MarkAsync(Ledger ledger, string venue, DateOnly first, CancellationToken token) =>
        MarkAsync(ledger, Governed, token, ("venue", venue), ("first", first));

    /// <summary>
    /// Those of the days that may have a document. The others need only their two snapshots, which are read a pair at a time.
    /// </summary>
    public static async Task<List<SnapshotDay>> WorthALookAsync(
        NpgsqlConnection connection, List<SnapshotDay> days, Premises premises, CancellationToken token)
    {
        var known = (await StoredRevision.OfAsync(connection, days.Select(day => day.DocumentId), token))
            .Select(row => row.DocumentId).ToHashSet();
        var found = days.FindAll(day => known.Contains(day.DocumentId));
        days = [.. days.Except(found).Where(day => premises.Rulebooks.For(day.Venue, day.AsOf).CrossChecks)];

        await using var command = connection.Command(Pairs, ("underlyings", days.Column(day => day.Underlying)),
            ("venues", days.Column(day => day.Venue)), ("days", days.Column(day => day.AsOf)));
        await using var reader = await command.ExecuteReaderAsync(token);
        for (var more = await reader.ReadAsync(token); more;)
        {
            var (place, hasExDate, pair) = (reader.GetInt32(0), reader.GetBoolean(1), new List<Fact>());
            for (; more && reader.GetInt32(0) == place; more = await reader.ReadAsync(token))
                pair.Add(reader.Message<Fact>(2));
            var day = days[place - 1];
            if (hasExDate || new Decide(pair, premises).Reconcile(day.Venue, day.AsOf) is not null)
                found.Add(day);
        }

        return found;
    }

    public static async Task<(Conclusion? Conclusion, LoadedFacts Facts)> ReconcileAsync(
        NpgsqlConnection connection, SnapshotDay day, JournalAsOf asOf, Premises premises, CancellationToken token)
    {
        var loaded = await FactLoader.InLookbackAsync(connection, [(day.Underlying, day.AsOf.AddDays(1))], asOf, token);
        var facts = loaded[day.Underlying];
        return (new Decide(facts.Facts, premises).Reconcile(day.Venue, day.AsOf), facts);
    }

    private static Task MarkAsync(Ledger ledger, string sql, CancellationToken token, params (string, object?)[] parameters) =>
        ledger.Connection.Command(sql, [.. parameters, ("mark", Guid.NewGuid()), ("now", ledger.Now)]).RunAsync(token);
}
