namespace CorpActions.Storage.Model;

/// <summary>One series of a journalled snapshot, for queries. Append-only.</summary>
public sealed record SeriesRow(
    string Underlying, long JournalSeq, int Ordinal, bool IsCall, DateOnly Expiry, decimal Strike, decimal ContractSize,
    long OpenInterest, string? SeriesId, string? Root, int Version, bool IsAmerican, decimal CashDeliverable,
    bool DeliverableUnknown, decimal? SettlementPrice)
{
    public static IEnumerable<SeriesRow> Of(OpenInterestReported snapshot, long seq) =>
        snapshot.Series.Select((it, ordinal) => new SeriesRow(
            snapshot.Underlying, seq, ordinal, it.Right == OptionRight.Call, it.Expiry, it.Strike, it.ContractSize,
            it.OpenInterest, it.SeriesId, it.Root, it.Version, it.Style == ExerciseStyle.American, it.CashDeliverable,
            it.DeliverableUnknown, it.SettlementPrice));
}

/// <summary>One account's position in a <see cref="SeriesRow"/>. Append-only.</summary>
public sealed record PositionRow(
    string Underlying, long JournalSeq, int SeriesOrdinal, int Ordinal, string Account, long Long, long Short)
{
    public static IEnumerable<PositionRow> Of(OpenInterestReported snapshot, long seq) =>
        snapshot.Series.SelectMany((series, seriesOrdinal) => series.Positions?.Select((it, ordinal) =>
            new PositionRow(snapshot.Underlying, seq, seriesOrdinal, ordinal, it.Account, it.Long, it.Short)) ?? []);
}
