using CorpActions.Contracts;
using CorpActions.Formats.Checks;

namespace CorpActions.Formats.Tables.Layouts;

/// <summary>The NSE's end-of-day file for derivatives. Its older layout gives no lot size and no share price.</summary>
internal static class NseBhavcopy
{
    public static bool Recognises(Header header) => header.Has("opnintrst") || header.Has("strikepr");

    public static void Imply(Columns columns)
    {
        columns.Default(Field.Venue, "NSE");
        columns.Default(Field.Currency, "INR");
        columns.Default(Field.Style, ExerciseStyle.European);
    }

    /// <summary>The file counts open interest in shares.</summary>
    public static OptionSeries InContracts(OptionSeries series, Cells cells) =>
        series.ContractSize >= 1 && series.OpenInterest % series.ContractSize == 0
            ? series with { OpenInterest = (long)(series.OpenInterest / series.ContractSize) }
            : throw cells.Bad(
                Field.OpenInterest, $"shares is no whole number of lots of {Decimals.Print(series.ContractSize)}");

    /// <summary>Every row repeats the share's official close.</summary>
    public static Reading[] Close(OpenInterestReported snapshot, List<Cells> rows) =>
        RowGroups.Shared(rows, Field.UnderlyingPrice, cells => cells.Positive(Field.UnderlyingPrice)) is { } price
            ?
            [
                new Accepted(new ClosingPriceReported
                {
                    Underlying = snapshot.Underlying,
                    Revision = snapshot.Revision,
                    Date = snapshot.AsOf,
                    Venue = snapshot.Venue,
                    Close = price,
                    Currency = snapshot.Currency,
                }),
            ]
            : [];
}
