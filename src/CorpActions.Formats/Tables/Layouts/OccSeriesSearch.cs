using CorpActions.Contracts;
using CorpActions.Formats.Checks;

namespace CorpActions.Formats.Tables.Layouts;

/// <summary>The OCC's series search, which spreads an expiry over three columns and a strike over two.</summary>
internal static class OccSeriesSearch
{
    public static Field[] Fields { get; } =
        [Field.Root, Field.Year, Field.Month, Field.Day, Field.StrikeUnits, Field.StrikeThousandths, Field.RightsListed];

    public static bool Recognises(Header header) => header.Has("call") && header.Has("put") && Fields.All(header.Has);

    /// <summary>A row has a count for both rights even where, as with most FLEX series, only one is listed.</summary>
    public static bool IsUnlisted(Cells cells, OptionSeries series) => series.OpenInterest == 0
        && cells.Cell(Field.RightsListed) == (series.Right == OptionRight.Call ? "P" : "C");

    public static void Complete(Cells cells)
    {
        var (year, month) = (Part(Field.Year, 1900, 2200), Part(Field.Month, 1, 12));
        cells.Set(Field.Expiry, new DateOnly(year, month, Part(Field.Day, 1, DateTime.DaysInMonth(year, month))));
        cells.Set(Field.Strike, Part(Field.StrikeUnits, 0, 99_999) + (Part(Field.StrikeThousandths, 0, 999) / 1000m));

        int Part(Field field, int least, int most) =>
            (int)(cells.Count(field, least, most) ?? throw cells.Missing(field));
    }
}
