using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using CorpActions.Formats.Checks;

namespace CorpActions.Formats.Tables.Layouts;

/// <summary>Closes, one a row, in our columns or as a vendor exports them.</summary>
internal static partial class CloseTable
{
    private const string NoClose = "skipped days with no close";

    private static readonly Field[] Own =
    [
        Field.Underlying, Field.Isin, Field.Cusip, Field.Date, Field.Venue, Field.Close, Field.Currency, Field.Vwap,
        Field.Volume, Field.Official, Field.Revision,
    ];

    public static Field[] Fields { get; } = [.. Own, Field.Instrument, Field.MarketSeries, Field.Expiry];

    public static IEnumerable<Reading> Read(Table table)
    {
        var header = table.Header;
        if (!header.Has(Field.Close))
        {
            throw new BadInputException("the table has only an adjusted close, which is not the price that traded; "
                + "if another column has that, name it with --column close=HEADING");
        }

        var isOurs = header.Has("underlying") && header.HasOnlyOwnNames(Own);
        var views = header.Tickers is null
            ? [View(table, isOurs, null)]
            : Array.ConvertAll(header.ColumnsOf(Field.Close), column => View(table, isOurs, header.Tickers[column]));
        table.Conventions.Settle(views.SelectMany(view => view.Typed(isOurs ? [] : [Field.Volume, Field.Expiry])).Distinct());
        var doubled = isOurs ? [] : Doubled(table, views);

        foreach (var row in table.Rows())
        {
            foreach (var reading in views.Select(view => Close(view.Of(row), doubled)).OfType<Reading>())
                yield return reading;
        }

        if (views[0].FallbackOf(Field.Official) is { Text: "False", WasTaken: true })
            table.Note("a vendor's closes may be back-adjusted; pass --official if these are not");
        if (header.HasAny(Field.ExDate, Field.Rate, Field.CashPerShare, Field.FairPrice) || header.Has("volatility")
            || header.ColumnsOf("vol").Any(header.HoldsFractions))
        {
            table.Note("only the closes are read; dividends and valuation inputs need their own tables");
        }
    }

    /// <param name="ticker">The share whose columns to read, where each has its own.</param>
    private static Columns View(Table table, bool isOurs, string? ticker)
    {
        var header = table.Header;
        var columns = new Columns(table, Fields, ticker is null ? null : OfTicker) { IsVendors = !isOurs };
        if (ticker is not null)
            columns.Default(Field.Underlying, ticker, "the line of tickers");
        if (!columns.Gives(Field.Underlying))
            columns.Default(Field.Isin, table.Title.Select(row => row.ToString()).FirstOrDefault(Isin().IsMatch), "the title");
        // A vendor's "exchange" is where the share is listed, not where its options clear.
        if (!header.States(Field.Venue))
            columns[Field.Venue] = null;
        if (!header.States(Field.Volume) && columns[Field.Volume] is { } volume && header.HoldsFractions(volume))
            columns[Field.Volume] = null;
        columns.FindBySight(Field.Instrument, RowKinds.AreInstruments);
        if (columns.FallbackOf(Field.Official) is null)
        {
            var options = table.Options;
            var source = options.Official ? options.SourceOf("--official") : "judged by the headings";
            columns.Default(Field.Official, isOurs || options.Official, source);
        }

        columns.Require(Field.Underlying);
        return columns;

        int? OfTicker(int[] same) => same.FirstOrNull(column => header.Tickers![column] == ticker);
    }

    private static string? Skip(Cells cells)
    {
        if (!cells.Columns.IsVendors)
            return null;
        if (RowKinds.IsNoTradingDay(cells))
            return NoClose;
        var isEmpty = !cells.Cell(Field.Close).AsSpan().ContainsAnyExcept("0.,");
        return RowKinds.NotAShare(cells) ?? (isEmpty && cells.Date(Field.Date) is not null ? NoClose : null);
    }

    private static Day DayOf(Cells cells) =>
        new(cells.Underlying(), cells.RequiredDate(Field.Date), cells.Cell(Field.Venue), cells.Cell(Field.Revision));

    /// <summary>The days with two closes: of shares, markets or hours that a column which we do not know tells apart.</summary>
    private static HashSet<Day> Doubled(Table table, Columns[] views)
    {
        // Each history by itself: one table of a million closes would be slow to search, and to collect.
        var (histories, doubled) = (new Dictionary<Day, Dictionary<DateOnly, decimal?>>(), new HashSet<Day>());
        foreach (var cells in table.Rows().SelectMany(row => views.Select(view => view.Of(row))))
        {
            if (Stated(cells) is not var (day, close))
                continue;
            var closes = CollectionsMarshal.GetValueRefOrAddDefault(histories, day with { Date = default }, out _) ??= [];
            if (closes.TryAdd(day.Date, close) || closes[day.Date] == close)
                continue;
            // If one name was given to several shares, even a day with a single close may be another share's.
            if (cells.Columns[Field.Underlying] is null)
                throw cells.Bad(Field.Close, SecondClose(day));
            doubled.Add(day);
        }

        return doubled;

        static (Day, decimal?)? Stated(Cells cells)
        {
            try
            {
                return Skip(cells) is null ? (DayOf(cells), cells.Positive(Field.Close)) : null;
            }
            catch (BadInputException)
            {
                // Reported when the row is read.
                return null;
            }
        }
    }

    private static string SecondClose(Day day) => $"is one of two closes for {BadInputException.Quote(day.Underlying)} on "
        + $"{day.Date:O}; name the column of shares with --column underlying=HEADING, or choose rows with --only HEADING=VALUE";

    private static Reading? Close(Cells cells, HashSet<Day> doubled)
    {
        string? underlying = null;
        try
        {
            if (Skip(cells) is { } what)
            {
                cells.Table.Count(what, cells.Row);
                return null;
            }

            underlying = cells.Underlying();
            if (doubled.Count > 0 && doubled.Contains(DayOf(cells)))
                throw cells.Bad(Field.Close, SecondClose(DayOf(cells)));
            if (cells.Columns.IsVendors)
                DropUnreadableVolume(cells);
            var fact = FactParts.Close(cells, underlying, cells.Table.Options);
            var close = WithoutFloatNoise(fact.Close);
            if (close == fact.Close)
                return new Accepted(fact);
            cells.Table.Count("closes with floating-point noise rounded away", cells.Row);
            return new Accepted(fact with { Close = close });
        }
        catch (BadInputException bad)
        {
            return cells.Table.Reject(bad, [cells.Row], underlying);
        }
    }

    /// <summary>Vendors write 1.2M, or a fraction after a split. The close is worth having without it.</summary>
    private static void DropUnreadableVolume(Cells cells)
    {
        try
        {
            cells.Count(Field.Volume);
        }
        catch (BadInputException)
        {
            cells.Set(Field.Volume, null);
            cells.Table.Count("volumes left out, as they are not whole numbers", cells.Row);
        }
    }

    /// <summary>29.969999 is how a 32-bit float prints 29.97. A price that no float prints so is left alone.</summary>
    private static decimal WithoutFloatNoise(decimal price)
    {
        if (price.Scale < 5)
            return price;
        var invariant = CultureInfo.InvariantCulture;
        var single = (float)price;
        var lastDigit = Math.Max(Math.Pow(10, -price.Scale), single * 1e-15);
        var shortest = Math.Abs(single - (double)price) <= lastDigit * 0.51
            ? single.ToString(invariant)
            : ((double)price).ToString("G15", invariant);
        return Decimals.TryParseExact(shortest, out var clean) ? clean : price;
    }

    [GeneratedRegex("^[A-Z]{2}[A-Z0-9]{9}[0-9]$")]
    private static partial Regex Isin();

    private readonly record struct Day(string Underlying, DateOnly Date, string? Venue, string? Revision);
}
