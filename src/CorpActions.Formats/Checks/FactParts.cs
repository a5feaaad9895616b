using System.Text.Json;
using CorpActions.Contracts;

namespace CorpActions.Formats.Checks;

/// <summary>Builds what messages and tables have in common, checked and in canonical order.</summary>
internal static class FactParts
{
    /// <summary>An announcement, but for its lists.</summary>
    public static DividendAnnounced Announcement(Fields fields, string underlying, string id)
    {
        var (announcedOn, exDate, lastCumDate) = Dates(fields);
        return new()
        {
            Underlying = underlying,
            Revision = fields.Revision() ?? 1,
            AnnouncementId = id,
            AnnouncedOn = announcedOn,
            ExDate = exDate,
            Currency = fields.Currency(Field.Currency) ?? throw fields.Missing(Field.Currency),
            Dividends = [],
            LastCumDate = lastCumDate,
            PayDate = fields.Date(Field.PayDate),
            Confirmed = fields.Flag(Field.Confirmed) ?? true,
        };
    }

    public static (DateOnly AnnouncedOn, DateOnly ExDate, DateOnly? LastCumDate) Dates(Fields fields)
    {
        var exDate = fields.RequiredDate(Field.ExDate);
        var announcedOn = fields.RequiredDate(Field.AnnouncedOn);
        var lastCumDate = fields.Date(Field.LastCumDate);
        if (announcedOn > exDate)
            throw fields.Bad(Field.AnnouncedOn, $"is after the ex-date, {exDate:O}");
        return lastCumDate >= exDate
            ? throw fields.Bad(Field.LastCumDate, $"is not before the ex-date, {exDate:O}")
            : (announcedOn, exDate, lastCumDate);
    }

    public static CashDividend Dividend(Fields fields) => new()
    {
        Kind = fields.Word<DividendKind>(Field.Kind) ?? throw fields.Missing(Field.Kind),
        Amount = fields.Amount(Field.Amount) ?? throw fields.Missing(Field.Amount),
    };

    public static DividendCancelled Cancellation(Fields fields, string underlying) => new()
    {
        Underlying = underlying,
        Revision = fields.Revision() ?? 1,
        AnnouncementId = fields.RequiredText(Field.AnnouncementId, Fields.IdLength),
        CancelledOn = fields.RequiredDate(Field.CancelledOn),
    };

    public static OptionSeries Series(Fields fields, IReadOnlyList<Position>? positions) => new()
    {
        Right = fields.Word<OptionRight>(Field.Right) ?? throw fields.Missing(Field.Right),
        Expiry = fields.RequiredDate(Field.Expiry),
        Strike = fields.Positive(Field.Strike) ?? throw fields.Missing(Field.Strike),
        ContractSize = Size(fields, out var size),
        OpenInterest = fields.OpenInterest(size),
        SeriesId = fields.Text(Field.SeriesId),
        Root = fields.Text(Field.Root),
        Version = (int)(fields.Count(Field.Version, most: 999_999) ?? 0),
        Style = fields.Word<ExerciseStyle>(Field.Style) ?? ExerciseStyle.American,
        CashDeliverable = fields.Amount(Field.CashDeliverable) ?? 0,
        DeliverableUnknown = fields.Flag(Field.DeliverableUnknown) ?? false,
        SettlementPrice = fields.Amount(Field.SettlementPrice),
        Bid = Quoted(fields, static it => it.Amount(Field.Bid)),
        Ask = Quoted(fields, static it => it.Amount(Field.Ask)),
        Volume = Quoted(fields, static it => it.Count(Field.Volume)),
        Positions = positions,
    };

    /// <summary>Only valuations use quotes, and they count what is missing. A bad one must not cost the terms.</summary>
    public static T? Quoted<T>(Fields fields, Func<Fields, T?> read)
        where T : struct
    {
        try
        {
            return read(fields);
        }
        catch (BadInputException)
        {
            return null;
        }
    }

    public static FutureContract Future(Fields fields, IReadOnlyList<Position>? positions) => new()
    {
        Expiry = fields.RequiredDate(Field.Expiry),
        ContractSize = Size(fields, out var size),
        OpenInterest = fields.OpenInterest(size),
        SettlementPrice = fields.Amount(Field.SettlementPrice) is not 0 and var price ? price : null,
        SeriesId = fields.Text(Field.SeriesId),
        Root = fields.Text(Field.Root),
        Version = (int)(fields.Count(Field.Version, most: 999_999) ?? 0),
        Positions = positions,
    };

    public static Holding Holding(Fields fields) => new()
    {
        Security = fields.RequiredText(Field.Security),
        Shares = fields.Positive(Field.Shares) ?? throw fields.Missing(Field.Shares),
    };

    public static Position Position(Fields fields) => new()
    {
        Account = fields.RequiredText(Field.Account),
        Long = fields.Count(Field.Long) ?? 0,
        Short = fields.Count(Field.Short) ?? 0,
    };

    public static ClosingPriceReported Close(Fields fields, string underlying, ReadOptions options) => new()
    {
        Underlying = underlying,
        Revision = fields.Revision() ?? 1,
        Date = fields.RequiredDate(Field.Date),
        Venue = fields.Venue(Field.Venue, options.Venues),
        Close = fields.Positive(Field.Close) ?? throw fields.Missing(Field.Close),
        Currency = fields.Currency(Field.Currency),
        Vwap = fields.Positive(Field.Vwap),
        Volume = fields.Count(Field.Volume),
        Official = fields.Flag(Field.Official) ?? true,
    };

    /// <summary>Valuation inputs, but for the expected dividends.</summary>
    public static ValuationInputsReported ValuationInputs(Fields fields, string underlying) => new()
    {
        Underlying = underlying,
        Revision = fields.Revision() ?? 1,
        AsOf = fields.RequiredDate(Field.AsOf),
        Rate = fields.Fraction(Field.Rate, -1, 1),
        Volatility = fields.Fraction(Field.Volatility, 0, 5) is null ? null : fields.Positive(Field.Volatility),
        CashPerShare = fields.Amount(Field.CashPerShare),
        FairPrice = fields.Positive(Field.FairPrice),
    };

    public static ExpectedDividend ExpectedDividend(Fields fields) => new()
    {
        ExDate = fields.RequiredDate(Field.ExDate),
        Amount = fields.Amount(Field.Amount) ?? throw fields.Missing(Field.Amount),
    };

    public static CashDividend[] InOrder(IEnumerable<CashDividend> dividends) =>
        [.. dividends.OrderBy(each => (each.Kind, each.Amount))];

    public static ExpectedDividend[] InOrder(IEnumerable<ExpectedDividend> dividends) =>
        [.. dividends.OrderBy(each => (each.ExDate, each.Amount))];

    public static Position[]? InOrder(List<Position> positions) => positions.Count > 0
        ? [.. positions.OrderBy(each => each.Account, StringComparer.Ordinal).ThenBy(each => (each.Long, each.Short))]
        : null;

    public static string[]? InOrder(IEnumerable<string> venues) =>
        venues.Distinct().Order(StringComparer.Ordinal).ToArray() is { Length: > 0 } sorted ? sorted : null;

    public static FutureContract[]? InOrder(IEnumerable<FutureContract> futures) => futures
        .OrderBy(each => each.Root, StringComparer.Ordinal).ThenBy(each => each.Expiry)
        .ThenBy(each => JsonSerializer.Serialize(each, Wire.Options), StringComparer.Ordinal)
        .ToArray() is [_, ..] all ? all : null;

    public static List<OptionSeries> InOrder(List<OptionSeries> series)
    {
        series.Sort(Compare);
        return series;
    }

    private static decimal Size(Fields fields, out decimal size) =>
        size = fields.Positive(Field.ContractSize) ?? throw fields.Missing(Field.ContractSize);

    private static int Compare(OptionSeries a, OptionSeries b)
    {
        var order = string.CompareOrdinal(a.Root, b.Root);
        order = order != 0 ? order : a.Expiry.CompareTo(b.Expiry);
        order = order != 0 ? order : (int)a.Right - (int)b.Right;
        order = order != 0 ? order : a.Strike.CompareTo(b.Strike);
        order = order != 0 ? order : a.Version - b.Version;
        order = order != 0 ? order : string.CompareOrdinal(a.SeriesId, b.SeriesId);
        order = order != 0 ? order : a.OpenInterest.CompareTo(b.OpenInterest);
        // What is left is rare, and the text orders it by every other field at once.
        return order != 0 || a == b ? order : string.CompareOrdinal(Json(a), Json(b));

        static string Json(OptionSeries series) => JsonSerializer.Serialize(series, Wire.Options);
    }
}
