using CorpActions.Contracts;
using CorpActions.Formats.Checks;
using CorpActions.Formats.Tables.Mapping;

namespace CorpActions.Formats.Tables.Layouts;

/// <summary>Announcements: a row for each dividend or action, or a column for each kind. Rows of one id make one.</summary>
internal static class AnnouncementTable
{
    public static Field[] Fields { get; } =
    [
        Field.Underlying, Field.Isin, Field.Cusip, Field.AnnouncementId, Field.Revision, Field.AnnouncedOn,
        Field.ExDate, Field.Currency, Field.Kind, Field.Amount, Field.Special, Field.Bonus, Field.Ordinary,
        Field.IsSpecial, Field.Purpose, Field.LastCumDate, Field.PayDate, Field.FxCurrency, Field.FxRate, Field.Venues,
        Field.Confirmed, Field.CancelledOn, Field.EventType, Field.EventStatus, Field.MarketSeries, .. ActionCells.Fields,
    ];

    public static IEnumerable<Reading> Read(Table table)
    {
        var columns = new Columns(table, Fields);
        columns.Require(Arrange(columns));
        columns.Settle();
        RequireOneSecurity(columns);

        var others = new OtherEvents();
        return new RowGroups(
            columns,
            cells => cells.Underlying(),
            StatedId,
            cells => cells.Revision() ?? 1,
            cells => StatedId(cells) is null ? cells.RequiredDate(Field.AnnouncedOn) : null,
            cells => StatedId(cells) is null ? cells.RequiredDate(Field.ExDate) : null)
        {
            Skip = others.Skip,
        }.Read(rows => Facts(rows, others));
    }

    /// <summary>Settles what the columns mean, and gives the fields that the table then needs.</summary>
    private static Field[] Arrange(Columns columns)
    {
        var hasActions = ActionCells.Arrange(columns);
        if (columns[Field.CancelledOn] is not null && columns[Field.ExDate] is null)
            return [Field.Underlying, Field.AnnouncementId];
        var ofDividends = DividendCells.Arrange(columns);
        Field[] always = [Field.Underlying, Field.AnnouncedOn, Field.ExDate];
        return hasActions ? always : [.. ofDividends, .. always, Field.Currency];
    }

    /// <summary>One name for the whole table must not gather the dividends of several securities.</summary>
    private static void RequireOneSecurity(Columns columns)
    {
        var table = columns.Table;
        if (columns[Field.Underlying] is not null || table.Options is not { Underlying: not null, Securities: null }
            || (columns[Field.Isin] ?? columns[Field.Cusip]) is not { } column)
        {
            return;
        }

        if (table.Rows().Where(row => row[column].Length > 0).DistinctBy(row => row[column]).ElementAtOrDefault(1) is { } other)
        {
            throw table.Bad(
                other, column, "is a second security, but --underlying names one; pass --securities, or --only HEADING=VALUE");
        }
    }

    private static string? StatedId(Cells cells) => cells.Text(Field.AnnouncementId, Checks.Fields.IdLength);

    /// <summary>Rows with no id may be of several events on one day: the dividends, and an action of each kind.</summary>
    private static List<Reading> Facts(List<Cells> rows, OtherEvents others)
    {
        var events = rows.SelectMany(Events).GroupBy(each => each.Kind, each => each.Cells).ToList();
        if (events.Count > 1 && StatedId(rows[0]) is not null)
            throw events[1].First().Bad(Field.AnnouncementId, "is the id of another kind of event too; give each its own");
        return events.ConvertAll(Reading (each) => new Accepted(Fact([.. each], each.Key, others)));
    }

    /// <summary>A dividend has no kind of action. A purpose may tell of several events, and each gets its own cells.</summary>
    private static IEnumerable<(ActionKind? Kind, Cells Cells)> Events(Cells cells)
    {
        var ratios = ActionWords.Of(cells);
        if (ratios is [] || (cells.Cell(Field.Purpose) is { } purpose && DividendCells.Without(purpose) != purpose))
            yield return (ActionCells.KindOf(cells), cells);
        foreach (var ratio in ratios)
        {
            var action = cells.Columns.Of(cells.Row);
            action.Set(Field.OldShares, ratio.OldShares);
            action.Set(Field.NewShares, ratio.NewShares);
            yield return (ratio.Kind, action);
        }
    }

    private static Fact Fact(List<Cells> rows, ActionKind? kind, OtherEvents others)
    {
        var first = rows[0];
        var underlying = first.Underlying();
        var id = StatedId(first) ?? $"{underlying}/{first.Date(Field.AnnouncedOn):O}/{first.Date(Field.ExDate):O}"
            + (kind is null ? "" : $"/{Words<ActionKind>.Names[(int)kind]}");
        first.Set(Field.AnnouncementId, id);
        Share(Field.CancelledOn, cells => cells.Date(Field.CancelledOn));
        if (first.Date(Field.CancelledOn) is not null)
            return kind is null ? FactParts.Cancellation(first, underlying) : ActionParts.Cancellation(first, underlying);

        foreach (var field in new[] { Field.AnnouncedOn, Field.ExDate, Field.LastCumDate, Field.PayDate })
            Share(field, cells => cells.Date(field));
        Share(Field.Confirmed, cells => cells.Flag(Field.Confirmed));
        Share(Field.Currency, cells => cells.Currency(Field.Currency)
            ?? (kind is null ? throw cells.Missing(Field.Currency) : null));
        if (rows.Exists(IsTentative))
            first.Set(Field.Confirmed, false);
        if (first.Date(Field.ExDate) is { } exDate
            && (others.HasUnread(underlying, exDate) || (kind is null && others.HasInWords(underlying, exDate))))
        {
            first.Set(Field.Confirmed, false);
            first.Table.Note($"{underlying}'s shares change on {exDate:O} too, so that day's "
                + $"{(kind is null ? "dividend" : "action")} is taken as unconfirmed");
        }

        var venues = FactParts.InOrder(RowGroups.ReadAll(rows, Venues).SelectMany(venues => venues));
        if (kind is { } action)
        {
            return ActionParts.Announcement(first, underlying, id, ActionCells.Gather(rows, action)) with
            {
                FxRates = FxRates(rows),
                Venues = venues,
            };
        }

        ActionCells.RequireNoTerms(rows);
        return FactParts.Announcement(first, underlying, id) with
        {
            Dividends = FactParts.InOrder(DividendCells.Read(rows)),
            FxRates = FxRates(rows),
            Venues = venues,
        };

        void Share(Field field, Func<Cells, object?> read) => first.Set(field, RowGroups.Shared(rows, field, read));
    }

    /// <summary>Vendors list forecasts and withdrawn dividends among the others.</summary>
    private static bool IsTentative(Cells cells) => ColumnNames.Plain(cells.Cell(Field.EventStatus) ?? "") switch
    {
        "cancelled" or "canceled" or "deleted" or "withdrawn" or "rescinded" => throw cells.Bad(
            Field.EventStatus, "is no standing dividend or action; give its announcementId and cancelledOn, or pass "
                + cells.Table.Advice(Verb.Skip, cells.Columns[Field.EventStatus]!.Value, cells.Row)),
        "estimated" or "estimate" or "forecast" or "projected" or "proposed" or "unconfirmed" or "tentative" => true,
        _ => false,
    };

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
        .. (cells.Cell(Field.Venues) ?? cells.Columns.DefaultOf(Field.Venues) ?? "")
            .Split([' ', ',', ';', '|'], StringSplitOptions.RemoveEmptyEntries)
            .Select(name =>
            {
                cells.Set(Field.Venues, name);
                return cells.Venue(Field.Venues, cells.Table.Options.Venues)!;
            }),
    ];
}
