namespace CorpActions.Storage.Audit;

/// <summary>Which ex-dates a command is about. What is left out restricts nothing.</summary>
public sealed record Selection(string? Underlying = null, DateOnly? From = null, DateOnly? To = null)
{
    public IQueryable<DocumentRow> Of(IQueryable<DocumentRow> rows) => rows.Where(row =>
        (Underlying == null || row.Underlying == Underlying) && (From == null || row.ExDate >= From)
            && (To == null || row.ExDate <= To));

    public IQueryable<ExDateRow> Of(IQueryable<ExDateRow> rows) => rows.Where(row =>
        (Underlying == null || row.Underlying == Underlying) && (From == null || row.ExDate >= From)
            && (To == null || row.ExDate <= To));
}
