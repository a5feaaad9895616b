using CorpActions.Contracts;
using CorpActions.Formats.Checks;

namespace CorpActions.Formats.Tables.Layouts;

/// <summary>Announcements: a row for each dividend, or a column for each kind. Rows that share an id make one.</summary>
internal static class AnnouncementTable
{
    private static readonly (Field Field, DividendKind Kind)[] KindColumns =
    [
        (Field.Special, DividendKind.Special), (Field.Bonus, DividendKind.Bonus),
        (Field.Ordinary, DividendKind.Ordinary),
    ];

    public static IEnumerable<Reading> Read(Table table)
    {
        var columns = new Columns(table,
        [
            Field.Underlying, Field.Isin, Field.Cusip, Field.AnnouncementId, Field.Revision, Field.AnnouncedOn,
            Field.ExDate, Field.Currency, Field.Kind, Field.Amount, Field.Special, Field.Bonus, Field.Ordinary,
            Field.LastCumDate, Field.PayDate, Field.FxCurrency, Field.FxRate, Field.Venues, Field.Confirmed,
            Field.CancelledOn,
        ]);
        Field[] required = [Field.Underlying, Field.AnnouncedOn, Field.ExDate, Field.Currency];
        if (columns[Field.CancelledOn] is not null && columns[Field.ExDate] is null)
            required = [Field.Underlying, Field.AnnouncementId];
        else if (!table.Header.HasAny(Field.Special, Field.Bonus, Field.Ordinary))
            required = [.. required, Field.Kind, Field.Amount];
        columns.Require("announcements", required);
        columns.Settle();

        return new RowGroups(
            columns,
            cells => cells.Underlying(),
            StatedId,
            cells => cells.Revision() ?? 1,
            cells => StatedId(cells) is null ? cells.RequiredDate(Field.AnnouncedOn) : null,
            cells => StatedId(cells) is null ? cells.RequiredDate(Field.ExDate) : null).Read(rows => [Fact(rows)]);
    }

    private static string? StatedId(Cells cells) => cells.Text(Field.AnnouncementId, Fields.IdLength);

    private static Accepted Fact(List<Cells> rows)
    {
        var first = rows[0];
        var underlying = first.Underlying();
        var id = StatedId(first) ?? $"{underlying}/{first.Date(Field.AnnouncedOn):O}/{first.Date(Field.ExDate):O}";
        first.Set(Field.AnnouncementId, id);
        Share(Field.CancelledOn, cells => cells.Date(Field.CancelledOn));
        if (first.Date(Field.CancelledOn) is not null)
            return new Accepted(FactParts.Cancellation(first, underlying));

        foreach (var field in new[] { Field.AnnouncedOn, Field.ExDate, Field.LastCumDate, Field.PayDate })
            Share(field, cells => cells.Date(field));
        Share(Field.Confirmed, cells => cells.Flag(Field.Confirmed));
        Share(Field.Currency, cells => cells.Currency(Field.Currency) ?? throw cells.Missing(Field.Currency));
        return new Accepted(FactParts.Announcement(first, underlying, id) with
        {
            Dividends = FactParts.InOrder(Dividends(rows)),
            FxRates = FxRates(rows),
            Venues = FactParts.InOrder(RowGroups.ReadAll(rows, Venues).SelectMany(venues => venues)),
        });

        void Share(Field field, Func<Cells, object?> read) => first.Set(field, RowGroups.Shared(rows, field, read));
    }

    private static HashSet<CashDividend> Dividends(List<Cells> rows)
    {
        var dividends = new HashSet<CashDividend>();
        RowGroups.ReadAll(rows, cells =>
        {
            var stated = KindColumns.Where(column => cells.Cell(column.Field) is not null).Select(column =>
                (column.Field, new CashDividend { Kind = column.Kind, Amount = cells.Amount(column.Field)!.Value }))
                .ToList();
            // Beside a column for each kind, an amount is their total or one more of them: which is not ours to guess.
            if (stated.Count > 0 && cells.Cell(Field.Amount) is not null)
                throw cells.Bad(Field.Amount, "stands beside a special, bonus or ordinary column; keep one of the two");
            if (stated.Count == 0)
                stated.Add((Field.Amount, FactParts.Dividend(cells)));
            foreach (var (field, dividend) in stated)
            {
                if (!dividends.Add(dividend))
                    throw cells.Bad(field, "repeats an earlier row; if both are paid, write their sum in one row");
            }

            return stated;
        });
        return dividends;
    }

    private static SortedDictionary<string, decimal>? FxRates(List<Cells> rows)
    {
        var rates = new SortedDictionary<string, decimal>(StringComparer.Ordinal);
        foreach (var cells in rows.Where(cells => (cells.Cell(Field.FxRate) ?? cells.Cell(Field.FxCurrency)) is not null))
        {
            var currency = cells.Currency(Field.FxCurrency) ?? throw cells.Missing(Field.FxCurrency);
            var rate = cells.Positive(Field.FxRate) ?? throw cells.Missing(Field.FxRate);
            if (!rates.TryAdd(currency, rate) && rates[currency] != rate)
                throw cells.Bad(Field.FxRate, $"is a second rate for {currency}");
        }

        return rates.Count > 0 ? rates : null;
    }

    private static List<string> Venues(Cells cells) =>
    [
        .. (cells.Cell(Field.Venues) ?? "").Split([' ', ',', ';', '|'], StringSplitOptions.RemoveEmptyEntries)
            .Select(name =>
            {
                cells.Set(Field.Venues, name);
                return cells.Venue(Field.Venues, cells.Table.Options.Venues)!;
            }),
    ];
}
