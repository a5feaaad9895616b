using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using CorpActions.Contracts;
using CsvHelper;

namespace CorpActions.Formats;

/// <summary>Documents as CSV, one row a series or future. One with no series has a row, so that its status shows.</summary>
public static partial class CsvReports
{
    public static void WriteTerms(TextWriter output, IEnumerable<ContractTermsAdjusted> documents) => Write(
        output,
        documents,
        ContractRow.In,
        [
            ("status", terms => terms.Status),
            ("notFinalBecause", terms => string.Join(" ", terms.NotFinalBecause)),
            ("method", terms => terms.Method),
            ("factor", terms => terms.Factor),
            ("referencePrice", terms => terms.ReferencePrice),
            ("currency", terms => terms.Currency),
        ],
        [
            ("seriesId", it => it.Series.SeriesId),
            ("right", it => it.Kind),
            ("expiry", it => it.Series.Expiry),
            ("openInterest", it => it.Series.OpenInterest),
            .. Side("Before", it => it.Series.Before),
            .. Side("After", it => it.Series.After),
            ("theoreticalSize", it => it.Series.TheoreticalSize),
            ("equalisation", it => it.Series.Equalisation),
            .. RestOfSide("Before", it => it.Series.Before),
            .. RestOfSide("After", it => it.Series.After),
            ("positionFactor", it => it.Series.PositionFactor),
            ("newExpiry", it => it.Series.NewExpiry),
            ("cashSettlement", it => it.Series.CashSettlement),
        ]);

    public static void WriteWindfalls(TextWriter output, IEnumerable<WindfallValued> documents) => Write(
        output,
        documents,
        valuation => valuation.Series,
        [
            ("status", valuation => valuation.Status),
            ("reason", valuation => valuation.Reason),
            ("venueMethod", valuation => valuation.VenueMethod),
            ("currency", valuation => valuation.Currency),
        ],
        [
            ("root", series => series.Root),
            ("right", series => series.Right),
            ("expiry", series => series.Expiry),
            ("strike", series => series.Strike),
            ("contractSize", series => series.ContractSize),
            ("openInterest", series => series.OpenInterest),
            ("preAnnouncement", series => series.PreAnnouncement),
            ("unadjusted", series => series.Unadjusted),
            ("absolute", series => series.Absolute),
            ("proportional", series => series.Proportional),
            ("windfallUnadjusted", series => series.Windfall.Unadjusted),
            ("windfallAbsolute", series => series.Windfall.Absolute),
            ("windfallProportional", series => series.Windfall.Proportional),
            ("windfallRounding", series => series.Windfall.Rounding),
            ("volatility", series => series.Volatility),
            ("assetVolatility", series => series.AssetVolatility),
            ("marketPrice", series => series.MarketPrice),
            ("priceUse", series => series.PriceUse),
        ]);

    private static (string, Func<ContractRow, object?>)[] Side(string side, Func<ContractRow, ContractTerms> of) =>
    [
        ($"root{side}", it => of(it).Root),
        ($"symbol{side}", it => of(it).Symbol),
        ($"version{side}", it => of(it).Version),
        ($"strike{side}", it => it.IsFuture ? null : of(it).Strike),
        ($"contractSize{side}", it => of(it).ContractSize),
        ($"cashDeliverable{side}", it => of(it).CashDeliverable),
    ];

    /// <summary>These stand apart, after the others, since users may read columns by their place.</summary>
    private static (string, Func<ContractRow, object?>)[] RestOfSide(string side, Func<ContractRow, ContractTerms> of) =>
    [
        ($"settlementPrice{side}", it => it.IsFuture && of(it).Strike > 0 ? of(it).Strike : null),
        ($"multiplier{side}", it => of(it).Multiplier),
        ($"security{side}", it => of(it).Security),
        ($"otherShares{side}", it => Listed(of(it).OtherShares)),
        ($"cashInLieuOf{side}", it => Listed(of(it).CashInLieuOf)),
    ];

    private static string Listed(IReadOnlyList<Holding>? holdings) =>
        string.Join(" + ", (holdings ?? []).Select(each => $"{Cell(each.Shares)} {each.Security}"));

    private static void Write<TDocument, TSeries>(
        TextWriter output,
        IEnumerable<TDocument> documents,
        Func<TDocument, IEnumerable<TSeries>> seriesOf,
        (string Name, Func<TDocument, object?> Value)[] ofDocument,
        (string Name, Func<TSeries, object?> Value)[] ofSeries)
        where TDocument : VenueDocument
    {
        ofDocument =
        [
            ("underlying", document => document.Underlying),
            ("venue", document => document.Venue),
            ("exDate", document => document.ExDate),
            .. ofDocument,
        ];
        using var csv = CsvWriter.Create(output, new CsvWriterOptions(), leaveOpen: true);
        csv.WriteRecord(ofDocument.Select(column => column.Name).Concat(ofSeries.Select(each => each.Name)).ToArray());
        foreach (var document in documents)
        {
            var shared = Array.ConvertAll(ofDocument, column => Cell(column.Value(document)));
            var rows = seriesOf(document).Select(series => Array.ConvertAll(ofSeries, column => Cell(column.Value(series))));
            foreach (var own in rows.DefaultIfEmpty(Array.ConvertAll(ofSeries, _ => "")))
            {
                string[] row = [.. shared, .. own];
                csv.WriteRecord(row);
            }
        }
    }

    private static string Cell(object? value) => value switch
    {
        string text => FormulaStart().Replace(text, "'"),
        DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
        Enum word => JsonNamingPolicy.CamelCase.ConvertName(word.ToString()),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    /// <summary>
    /// Where a spreadsheet could start a formula, including after a character that it may take for a separator.
    /// CsvHelper's own escaping looks at the first character alone.
    /// </summary>
    [GeneratedRegex(@"(?<=^|[;\t\r\n])(?=[\s""]{0,64}[=+\-@])|^(?=\s)")]
    private static partial Regex FormulaStart();
}
