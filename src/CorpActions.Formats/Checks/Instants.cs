using System.Globalization;

namespace CorpActions.Formats.Checks;

internal static class Instants
{
    public const string Problem = "is not a time within the years 1900 to 2200, written as 2007-03-13T08:30:00Z";

    private const DateTimeStyles Utc = DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal;

    /// <summary>An ISO 8601 time in UTC, which is also the zone of a time with no offset.</summary>
    public static DateTimeOffset? Parse(string text) =>
        text is [_, _, _, _, '-', _, _, '-', _, _, ..]
        && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, Utc, out var time)
        && time.Year is >= 1900 and <= 2200
            ? time
            : null;
}
