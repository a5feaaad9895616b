namespace CorpActions.Tests;

/// <summary>
/// Seeded lives of an underlying, with all that goes wrong in one: amendments, moves, conflicts and corrections.
/// </summary>
internal static class Histories
{
    private static readonly string[] Venues = ["Eurex", "OCC", "ASX", "NSE", "CDCC"];

    /// <summary>Distinct facts, in no particular order.</summary>
    public static Fact[] Of(string underlying, Random random)
    {
        var venues = Enumerable.Range(0, random.Next(1, 3)).Select(_ => Venues[random.Next(Venues.Length)]).Distinct().ToList();
        // Two ex-dates close together, and one beyond the reach of both.
        string[] exDates = [ExDate, "2024-06-13", "2025-09-04"];
        var facts = exDates.Where(day => day == ExDate || random.Next(2) == 0)
            .SelectMany(day => Event(Day(day), venues, random));
        var all = About(underlying, facts).DistinctBy(fact => Convert.ToBase64String(Wire.Serialize(fact))).ToArray();
        random.Shuffle(all);
        return all;
    }

    private static List<Fact> Event(DateOnly exDate, List<string> venues, Random random)
    {
        bool Sometimes(int oneIn = 4) => random.Next(oneIn) == 0;
        var (cumDay, id) = (exDate.AddDays(-1), $"A{exDate.DayNumber}");
        var announced = Announce(random.Next(1, 6),
            random.Next(2)) with
        { AnnouncementId = id, ExDate = exDate, AnnouncedOn = exDate.AddDays(-7) };
        var closes = Enumerable.Range(-30, 34).Select(exDate.AddDays)
            .Where(day => day.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday))
            .Select(day => Close(Cents(random, day < exDate ? 50 : 46), Iso(day)) with { Vwap = 50.25m }).ToList();
        var cumClose = closes.Single(each => each.Date == cumDay);

        List<Fact> facts = [announced, .. closes.Where(each => each.Date != cumDay || !Sometimes(8)),
            Market(asOf: Iso(cumDay))];
        foreach (var venue in venues)
        {
            var expiry = Iso(exDate.AddDays(43));
            var snapshot = Snapshot(venue, "EUR", Call(45, expiry: expiry), Call(55, expiry: expiry), Put(50, expiry: expiry));
            facts.Add(snapshot with { AsOf = exDate.AddDays(-9) });
            facts.AddRange(Sometimes(6) ? [] : [snapshot with { AsOf = cumDay }]);
            facts.AddRange(Sometimes()
                ? [snapshot with { AsOf = cumDay, Revision = random.Next(1, 4), Series = [Call(40, expiry: expiry)] }]
                : []);
        }

        Fact[] mishaps =
        [
            announced with { Revision = 2, Dividends = Announce(6).Dividends },
            announced with { Revision = random.Next(2, 4), ExDate = exDate.AddDays(1) },
            announced with { AnnouncementId = id + "b", Dividends = Announce(random.Next(2), 2).Dividends },
            Cancel(id, random.Next(2, 5), Iso(exDate)),
            cumClose with { Revision = 2, Close = 41 },
            cumClose with { Revision = random.Next(2, 4), Close = 50.5m },
            Notice(id + "n", NoticeFunction.New, null),
            Notice(id + "n", NoticeFunction.Replace, exDate),
        ];
        facts.AddRange(mishaps.Where(_ => Sometimes(5)));
        facts.AddRange(Ruling(DecisionAction.SetReferencePrice, "52", venues[0], id).Where(_ => Sometimes(2))
            .Select(fact => fact switch
        {
            DecisionProposed proposal => (Fact)(proposal with { ExDate = exDate, DecisionId = id }),
            _ => (DecisionApproved)fact with { DecisionId = id },
        }));
        return facts;
    }

    private static NoticeReceived Notice(string id, NoticeFunction function, DateOnly? exDate) => new()
    {
        Underlying = "XYZ",
        AnnouncementId = id,
        Function = function,
        EventType = "DVCA",
        CashDividend = true,
        ExDate = exDate,
        Kind = DividendKind.Ordinary,
        Amount = 0.5m,
        Currency = "EUR",
        Confirmed = true,
        Original = "made up",
    };

    /// <summary>Never a multiple of ten cents, so that the price is already in the reader's canonical form.</summary>
    private static decimal Cents(Random random, int whole) => whole + (((random.Next(10) * 10) + random.Next(1, 10)) / 100m);

    private static string Iso(DateOnly day) => day.ToString("O", System.Globalization.CultureInfo.InvariantCulture);
}
