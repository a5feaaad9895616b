using Npgsql;

namespace CorpActions.Storage.Journal;

/// <summary>A revision of a document, without its body.</summary>
internal sealed record StoredRevision(
    string Underlying, long Seq, string DocumentId, int Revision, string Type, DateOnly? ExDate, string Status,
    byte[] ContentHash, byte[] DecidedHash, bool Backfill, long JournalSeq, long RulebookSeq)
{
    private const string Columns = "underlying, seq, document_id, revision, type, ex_date, status, content_hash, decided_hash, "
        + "backfill, journal_seq, rulebook_seq";

    public bool IsClosed => Revisions.ClosedStatuses.Contains(Status);

    /// <summary>The valuation has the last word on these.</summary>
    public bool IsValued => Type is nameof(WindfallValued) or nameof(AbnormalCloseDetected);

    /// <summary>Each document's highest revision, or all of them, latest first.</summary>
    public static Task<List<StoredRevision>> OfAsync(
        NpgsqlConnection connection, IEnumerable<string> documentIds, CancellationToken token, bool everyRevision = false) =>
        connection.Command(Select("document_id = ANY(@ids)", everyRevision), ("ids", documentIds.ToArray()))
            .ListAsync(Read, token);

    /// <summary>The same by ex-date, without the reconciliations, which go by their snapshots' days.</summary>
    public static async Task<ILookup<(string, DateOnly), StoredRevision>> OnAsync(
        NpgsqlConnection connection, List<(string Underlying, DateOnly ExDate)> exDates, CancellationToken token,
        bool everyRevision = false)
    {
        var own = Select("underlying = wanted.name AND ex_date = wanted.day AND type <> 'TermsReconciled'", everyRevision);
        var rows = await connection.Command(
            $"SELECT found.* FROM unnest(@names, @days) AS wanted (name, day), LATERAL ({own}) found",
            ("names", exDates.Column(each => each.Underlying)), ("days", exDates.Column(each => each.ExDate)))
            .ListAsync(Read, token);
        return rows.ToLookup(row => (row.Underlying, row.ExDate!.Value));
    }

    public async Task<Document> ReadAsync(NpgsqlConnection connection, CancellationToken token) => (await connection
        .Command("SELECT body FROM store.documents WHERE underlying = @name AND seq = @seq", ("name", Underlying), ("seq", Seq))
        .ListAsync(row => row.Message<Document>(0), token))[0];

    private static string Select(string condition, bool everyRevision) =>
        $"SELECT {(everyRevision ? "" : "DISTINCT ON (document_id)")} {Columns} FROM store.documents WHERE {condition} "
        + "ORDER BY document_id, revision DESC";

    private static StoredRevision Read(NpgsqlDataReader row) => new(
        row.GetString(0), row.GetInt64(1), row.GetString(2), row.GetInt32(3), row.GetString(4),
        row.IsDBNull(5) ? null : row.GetFieldValue<DateOnly>(5), row.GetString(6), row.GetFieldValue<byte[]>(7),
        row.GetFieldValue<byte[]>(8), row.GetBoolean(9), row.GetInt64(10), row.GetInt64(11));
}
