namespace CorpActions.Storage.Audit;

/// <summary>Which ex-dates a command is about. What is left out restricts nothing.</summary>
public sealed record Selection(string? Underlying = null, DateOnly? From = null, DateOnly? To = null)
{
    /// <summary>The values for <see cref="Condition"/>.</summary>
    internal (string Name, object? Value)[] Parameters =>
        [("only", Underlying), ("from", From ?? DateOnly.MinValue), ("to", To ?? DateOnly.MaxValue)];

    /// <summary>For plain SQL. It must compare as <see cref="Of(IQueryable{ExDateRow})"/> does.</summary>
    internal static string Condition(string dateColumn) =>
        $"underlying = coalesce(@only::text, underlying) AND {dateColumn} BETWEEN @from AND @to";

    public IQueryable<DocumentRow> Of(IQueryable<DocumentRow> rows) => rows.Where(row =>
        (Underlying == null || row.Underlying == Underlying) && (From == null || row.ExDate >= From)
            && (To == null || row.ExDate <= To));

    public IQueryable<ExDateRow> Of(IQueryable<ExDateRow> rows) => rows.Where(row =>
        (Underlying == null || row.Underlying == Underlying) && (From == null || row.ExDate >= From)
            && (To == null || row.ExDate <= To));
}
