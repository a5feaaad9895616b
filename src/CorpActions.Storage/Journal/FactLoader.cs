using Npgsql;

namespace CorpActions.Storage.Journal;

/// <summary>Where the journal is cut off, to see it as it once was.</summary>
internal sealed record JournalAsOf
{
    public long? Seq { get; init; }
    public DateTimeOffset? ReceivedAt { get; init; }

    /// <summary>The last day whose snapshot may serve.</summary>
    public DateOnly? SnapshotDay { get; init; }
}

/// <summary>
/// Loads what <see cref="Lookback"/> says that an ex-date can see. OFFSET 0 keeps each part an index look-up.
/// </summary>
internal static class FactLoader
{
    private const string Columns = "underlying, seq, family = 'Announcement', body";
    private const string Visible = "seq <= @seq AND received_at <= @received_at";

    private const string InLookback = $"""
        WITH wanted AS (SELECT * FROM unnest(@underlyings, @ex_dates) AS wanted (underlying, ex_date)),
        spans AS (SELECT underlying, min(ex_date) AS first, max(ex_date) AS last FROM wanted GROUP BY underlying),
        keys AS (
            SELECT DISTINCT spans.underlying, family, key FROM spans, LATERAL (
                SELECT family, key FROM store.journal
                WHERE underlying = spans.underlying AND family IN ('Announcement', 'Decision')
                    AND date BETWEEN first - @history AND last + @history
                UNION ALL {NeverDated} OFFSET 0) dated),
        cuts AS (SELECT underlying, ex_date - @history AS first, ex_date AS before, 2 AS depth FROM wanted)
        SELECT found.* FROM spans, LATERAL (
            SELECT {Columns} FROM store.journal
            WHERE underlying = spans.underlying AND family IN ('Close', 'ValuationInputs', 'Deadline', 'Acknowledgement')
                AND {Visible} AND date BETWEEN first - @history AND last + @follow_up OFFSET 0) found
        UNION ALL
        {LastSnapshots}
        UNION ALL
        {ByKey}
        """;

    private const string BeyondLookback = $"""
        WITH cuts AS (SELECT *, 1 AS depth FROM unnest(@underlyings, @firsts, @befores) AS cuts (underlying, first, before))
        {LastSnapshots}
        UNION ALL
        SELECT found.* FROM unnest(@priced, @priced_from, @priced_to) AS spans (underlying, first, last), LATERAL (
            SELECT {Columns} FROM store.journal
            WHERE underlying = spans.underlying AND family = 'Close' AND date BETWEEN first AND last AND {Visible}
            OFFSET 0) found
        """;

    /// <summary>Announcements can belong together across ids, so all that may lie near one are loaded with it.</summary>
    private const string Neighbours = $"""
        WITH keys AS (
            SELECT * FROM unnest(@key_owners, @families, @keys) AS keys (underlying, family, key)
            UNION
            SELECT spans.underlying, family, key FROM unnest(@announcers, @firsts) AS spans (underlying, first), LATERAL (
                SELECT family, key FROM store.journal
                WHERE underlying = spans.underlying AND family = 'Announcement' AND date >= first
                UNION ALL {NeverDated} OFFSET 0) dated)
        {ByKey}
        """;

    /// <summary>Cancellations that match nothing, notices with no ex-date, and events whose terms we do not read.</summary>
    private const string NeverDated = $"""
        SELECT family, key FROM store.journal undated
        WHERE underlying = spans.underlying AND family = 'Announcement' AND date IS NULL AND NOT EXISTS (
            SELECT FROM store.journal
            WHERE underlying = undated.underlying AND key = undated.key AND family || '' = 'Announcement'
                AND family IN ('Announcement', 'Decision') AND date IS NOT NULL AND {Visible} OFFSET 0)
        """;

    /// <summary>Each venue's snapshots of the last few days that have any.</summary>
    private const string LastSnapshots = $"""
        SELECT found.* FROM (
            SELECT DISTINCT cuts.underlying, key, date AS day FROM cuts, LATERAL (
                SELECT key, date, dense_rank() OVER (PARTITION BY key ORDER BY date DESC) AS age FROM store.journal
                WHERE underlying = cuts.underlying AND family = 'Snapshot' AND {Visible}
                    AND date BETWEEN first AND least(before - 1, @snapshot_day)) ranked
            WHERE age <= depth) snapshots, LATERAL (
            SELECT {Columns} FROM store.journal
            WHERE underlying = snapshots.underlying AND family = 'Snapshot' AND date = day AND key = snapshots.key
                AND {Visible} OFFSET 0) found
        """;

    private const string ByKey = $"""
        SELECT found.* FROM keys, LATERAL (
            SELECT {Columns} FROM store.journal
            WHERE underlying = keys.underlying AND key = keys.key AND family || '' = keys.family
                AND family IN ('Announcement', 'Decision') AND {Visible} OFFSET 0) found
        """;

    /// <summary>Every wanted underlying is in the result.</summary>
    public static async Task<Dictionary<string, LoadedFacts>> InLookbackAsync(
        NpgsqlConnection connection, List<(string Underlying, DateOnly ExDate)> wanted, JournalAsOf asOf,
        CancellationToken token)
    {
        var stored = await StoredInLookbackAsync(connection, wanted, asOf, token);
        return Loaded(wanted.Select(each => each.Underlying), stored);
    }

    /// <summary>The same, for a caller that reads them on several cores.</summary>
    public static async Task<ILookup<string, StoredFact>> StoredInLookbackAsync(
        NpgsqlConnection connection, List<(string Underlying, DateOnly ExDate)> wanted, JournalAsOf asOf,
        CancellationToken token)
    {
        var snapshotDay = ("snapshot_day", asOf.SnapshotDay ?? DateOnly.MaxValue);
        var stored = await QueryAsync(connection, InLookback, asOf, token, snapshotDay,
            ("underlyings", wanted.Column(each => each.Underlying)), ("ex_dates", wanted.Column(each => each.ExDate)),
            ("history", Lookback.HistoryDays), ("follow_up", Lookback.FollowUpDays));

        var announcements = stored.Where(each => each.IsAnnouncement).Select(each => each.Read())
            .Where(fact => !(Filing.KnownFrom(fact) > asOf.SnapshotDay)).ToLookup(fact => fact.Underlying);
        var needs = wanted.ConvertAll(each =>
            new Need(each.Underlying, each.ExDate, Dependencies.BeyondLookback(announcements[each.Underlying], each.ExDate)));
        if (needs.Exists(each => each.More is not ([], [])))
        {
            var cuts = needs.SelectMany(each => each.More.SnapshotsBefore, (need, day) => (need, day)).ToList();
            var spans = needs.SelectMany(each => each.More.Closes, (need, days) => (need, days)).ToList();
            stored.AddRange(await QueryAsync(connection, BeyondLookback, asOf, token, snapshotDay,
                ("underlyings", cuts.Column(each => each.need.Underlying)), ("befores", cuts.Column(each => each.day)),
                ("firsts", cuts.Column(each => Lookback.MarketDates(each.need.ExDate).From)),
                ("priced", spans.Column(each => each.need.Underlying)),
                ("priced_from", spans.Column(each => each.days.From)), ("priced_to", spans.Column(each => each.days.To))));
        }

        return stored.ToLookup(each => each.Underlying);
    }

    /// <summary>All that was ever said under these facts' ids, and the announcements that may belong with them.</summary>
    public static async Task<Dictionary<string, LoadedFacts>> NeighboursAsync(
        NpgsqlConnection connection, IEnumerable<Fact> facts, CancellationToken token)
    {
        var keyed = facts.Select(fact => (Fact: fact, Place: Filing.PlaceOf(fact)))
            .Where(each => Filing.FollowsKey(each.Place.Family)).ToList();
        var spans = keyed.Where(each => each.Place.Family == FactFamily.Announcement).Select(each => (each.Fact.Underlying,
            First: (Filing.DateIn(each.Fact) ?? Filing.KnownFrom(each.Fact))?.AddDays(-Lookback.HistoryDays)
                ?? DateOnly.MinValue));
        return await NeighboursAsync(
            connection, [.. keyed.Select(each => (each.Fact.Underlying, each.Place))], [.. spans], token);
    }

    /// <param name="spans">The announcements from each of these ex-dates on are loaded.</param>
    public static async Task<Dictionary<string, LoadedFacts>> NeighboursAsync(
        NpgsqlConnection connection, List<(string Underlying, FactPlace Place)> keys,
        List<(string Underlying, DateOnly First)> spans, CancellationToken token)
    {
        if (keys.Count + spans.Count == 0)
            return [];
        spans = [.. spans.GroupBy(each => each.Underlying, (_, own) => own.MinBy(each => each.First))];
        var stored = await QueryAsync(connection, Neighbours, new JournalAsOf(), token,
            ("key_owners", keys.Column(each => each.Underlying)), ("keys", keys.Column(each => each.Place.Key)),
            ("families", keys.Column(each => each.Place.Family.ToString())),
            ("announcers", spans.Column(each => each.Underlying)), ("firsts", spans.Column(each => each.First)));
        return Loaded(
            keys.Select(each => each.Underlying).Concat(spans.Select(each => each.Underlying)),
            stored.ToLookup(each => each.Underlying));
    }

    private static Dictionary<string, LoadedFacts> Loaded(
        IEnumerable<string> underlyings, ILookup<string, StoredFact> stored) =>
        underlyings.Distinct().ToDictionary(underlying => underlying, underlying => new LoadedFacts(stored[underlying]));

    private static Task<List<StoredFact>> QueryAsync(
        NpgsqlConnection connection, string sql, JournalAsOf asOf, CancellationToken token,
        params (string Name, object? Value)[] parameters) => connection
        .Command(sql, [.. parameters, ("seq", asOf.Seq ?? long.MaxValue),
            ("received_at", asOf.ReceivedAt?.ToUniversalTime() ?? DateTimeOffset.MaxValue)])
        .ListAsync(
            row => new StoredFact(row.GetString(0), row.GetInt64(1), row.GetBoolean(2), row.GetFieldValue<byte[]>(3)), token);

    private sealed record Need(
        string Underlying, DateOnly ExDate, (List<DateOnly> SnapshotsBefore, List<DateRange> Closes) More);
}
