namespace CorpActions.Storage.Journal;

/// <summary>The ex-dates that one new fact can change, and those that its announcement names.</summary>
internal sealed record AffectedExDates(Incoming Input, FactPlace Place, DateRange Range, List<DateOnly> Named)
{
    /// <summary>Gives the ex-dates that must be decided again, and adds those that are new.</summary>
    public static async Task<List<ExDateRow>> MarkAsync(
        Ledger ledger, List<Incoming> inputs, Dictionary<string, LoadedFacts> siblings, CancellationToken token)
    {
        var byFact = inputs.Select(input => Of(input, siblings)).OfType<AffectedExDates>().ToList();
        if (byFact.Count == 0)
            return [];

        var underlyings = byFact.Select(each => each.Input.Underlying).Distinct().ToArray();
        var from = byFact.Min(each => each.Range.From);
        var stored = await ledger.Db.ExDates
            .Where(row => underlyings.Contains(row.Underlying) && row.ExDate >= from).ToListAsync(token);
        var byUnderlying = stored.ToLookup(row => row.Underlying);
        var rows = underlyings.ToDictionary(name => name, name => byUnderlying[name].ToList());
        byFact.AddRange(await AnnouncedLongAheadAsync(ledger, byFact, rows, token));
        var affected = byFact.SelectMany(each => each.Mark(ledger, rows[each.Input.Underlying]));
        return [.. affected.Distinct().OrderBy(row => row.ExDate)];
    }

    /// <summary>A threshold rests on the close of the announcement's day, however long before the ex-date that is.</summary>
    private static async Task<List<AffectedExDates>> AnnouncedLongAheadAsync(
        Ledger ledger, List<AffectedExDates> byFact, Dictionary<string, List<ExDateRow>> rows, CancellationToken token)
    {
        var closes = byFact.FindAll(each =>
            each.Place.Family == FactFamily.Close && rows[each.Input.Underlying].Exists(row => row.ExDate > each.Range.To));
        var later = await FactLoader.NeighboursAsync(
            ledger.Connection, [], closes.ConvertAll(each => (each.Input.Underlying, each.Range.To)), token);
        return
        [
            .. from own in closes.GroupBy(each => each.Input.Underlying)
               from early in Dependencies.AnnouncedLongAhead(later[own.Key].Facts)
               from close in own
               where early.Closes.Contains(close.Place.Date)
               select close with { Range = new DateRange(early.ExDate, early.ExDate) },
        ];
    }

    private static AffectedExDates? Of(Incoming input, Dictionary<string, LoadedFacts> siblings)
    {
        var fact = (Fact)input.Message;
        var place = Filing.PlaceOf(fact);
        var related = Filing.FollowsKey(place.Family) ? siblings[input.Underlying].RelatedTo(place) : [fact];
        return Lookback.ExDatesAffectedBy(related) is { } range
            ? new AffectedExDates(input, place, range, [.. Filing.ExDatesIn(related)])
            : null;
    }

    private List<ExDateRow> Mark(Ledger ledger, List<ExDateRow> rows)
    {
        var today = DateOnly.FromDateTime(ledger.Now.UtcDateTime);
        foreach (var exDate in Named.Where(day => !rows.Exists(row => row.ExDate == day)))
        {
            rows.Add(new ExDateRow { Underlying = Input.Underlying, ExDate = exDate, Backfill = exDate < today });
            ledger.Db.ExDates.Add(rows[^1]);
        }

        var affected = rows.FindAll(row => Range.Contains(row.ExDate));
        foreach (var row in affected)
        {
            // Once an ex-date is live it stays so: whoever holds its terms must hear of every change to them.
            row.Backfill &= Input.Backfill || MerelyFollows(row.ExDate);
            row.TraceParent = Input.TraceParent;
            row.AnnouncedAt = Named.Contains(row.ExDate) ? ledger.Now : row.AnnouncedAt;
        }

        return affected;
    }

    /// <summary>The closes and dividends that come after a backfilled ex-date do not make it live.</summary>
    private bool MerelyFollows(DateOnly exDate) => Place.Family switch
    {
        FactFamily.Close or FactFamily.ValuationInputs => Place.Date >= exDate,
        FactFamily.Announcement => Named.TrueForAll(day => day > exDate),
        _ => false,
    };
}
