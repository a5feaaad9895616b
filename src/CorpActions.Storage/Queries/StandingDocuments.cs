using System.Text;
using CorpActions.Storage.Audit;

namespace CorpActions.Storage.Queries;

/// <summary>The highest revisions, by kind.</summary>
public static class StandingDocuments
{
    public static string[] AdjustmentTypes { get; } =
        [nameof(ContractTermsAdjusted), nameof(AdjustmentNotRequired), nameof(AdjustmentRevoked)];

    /// <summary>Latest ex-date first. Going by way of the ex-dates lets a page stop as soon as it is full.</summary>
    public static IQueryable<DocumentRow> Listed(
        this StoreContext db, string[] types, Selection selection, string? venue, string? status) =>
        from day in selection.Of(db.ExDates)
        from row in db.Standing
        where row.Underlying == day.Underlying && row.ExDate == day.ExDate && types.Contains(row.Type)
            && (venue == null || EF.Functions.ILike(row.Venue!, Literal(venue), @"\"))
            && (status == null || row.Status == status)
        orderby day.ExDate descending, day.Underlying, row.Venue
        select row;

    public static Document Parse(string json) => (Document)Wire.Deserialize(Encoding.UTF8.GetBytes(json));

    /// <summary>A LIKE pattern that matches only this text.</summary>
    internal static string Literal(string? text) => (text ?? "").Replace(@"\", @"\\").Replace("%", @"\%").Replace("_", @"\_");
}
