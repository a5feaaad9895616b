using System.Collections.Concurrent;
using System.Globalization;

namespace CorpActions.Domain.Venues;

/// <summary>
/// The days on which a venue trades. The rules are data, so that they are journalled with the rulebook and a program
/// upgrade cannot move a last cum day.
/// </summary>
public sealed class TradingCalendar
{
    private readonly ConcurrentDictionary<int, HashSet<DateOnly>> holidaysByYear = new();

    public IReadOnlyList<Holiday> Holidays { get; init; } = [];

    /// <summary>Single days without trading.</summary>
    public IReadOnlyList<DateOnly> Closed { get; init; } = [];

    /// <summary>Single days with trading, whatever else is said of them.</summary>
    public IReadOnlyList<DateOnly> Open { get; init; } = [];

    internal DateOnly LastTradingDayBy(DateOnly day)
    {
        while (!Trades(day))
            day = day.AddDays(-1);
        return day;
    }

    /// <summary>The trading days after <paramref name="from"/>, up to and including <paramref name="to"/>.</summary>
    internal int TradingDaysBetween(DateOnly from, DateOnly to)
    {
        var days = 0;
        for (var day = from.AddDays(1); day <= to; day = day.AddDays(1))
            days += Trades(day) ? 1 : 0;
        return days;
    }

    private bool Trades(DateOnly day) =>
        (!IsWeekend(day) && !holidaysByYear.GetOrAdd(day.Year, static (year, it) => it.DaysOff(year), this).Contains(day))
        || Open.Contains(day);

    private HashSet<DateOnly> DaysOff(int year)
    {
        var days = new HashSet<DateOnly>();
        // A holiday can be moved across the turn of the year.
        foreach (var each in new[] { year - 1, year, year + 1 })
        {
            foreach (var holiday in Holidays.Where(holiday => !(holiday.Since > each)))
                days.Add(Moved(holiday.DateIn(each)!.Value, holiday.Move, days));
        }

        return [.. days, .. Closed];
    }

    private static DateOnly Moved(DateOnly day, HolidayMove move, HashSet<DateOnly> taken) => (move, day.DayOfWeek) switch
    {
        (HolidayMove.NearestWeekday, DayOfWeek.Saturday) => day.AddDays(-1),
        (HolidayMove.NearestWeekday or HolidayMove.SundayToMonday, DayOfWeek.Sunday) => day.AddDays(1),
        (HolidayMove.NextFreeWeekday, _) when IsWeekend(day) || taken.Contains(day) => Moved(day.AddDays(1), move, taken),
        (HolidayMove.Monday, not DayOfWeek.Monday) or (HolidayMove.Thursday, not DayOfWeek.Thursday) =>
            Moved(day.AddDays(1), move, taken),
        _ => day,
    };

    private static bool IsWeekend(DateOnly day) => day.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday;
}

/// <summary>A day off that comes every year.</summary>
public sealed record Holiday
{
    /// <summary>Month and day, as <c>12-25</c>, or <c>goodFriday</c> or <c>easterMonday</c>.</summary>
    public required string On { get; init; }

    public HolidayMove Move { get; init; }

    /// <summary>The first year in which it was kept.</summary>
    public int? Since { get; init; }

    internal DateOnly? DateIn(int year) => On switch
    {
        "goodFriday" => EasterSunday(year).AddDays(-2),
        "easterMonday" => EasterSunday(year).AddDays(1),
        _ => DateOnly.TryParseExact(Say($"{year}-{On}"), "O", CultureInfo.InvariantCulture, default, out var day)
            ? day
            : null,
    };

    /// <summary>Gauss's rule, in Lichtenberg's form.</summary>
    private static DateOnly EasterSunday(int year)
    {
        var century = year / 100;
        var skippedLeapDays = ((3 * century) + 3) / 4;
        var lunarShift = 15 + skippedLeapDays - (((8 * century) + 13) / 25);
        var moonAge = ((19 * (year % 19)) + lunarShift) % 30;
        var fullMoon = new DateOnly(year, 3, 21).AddDays(moonAge - ((moonAge + (year % 19 / 11)) / 29));
        return fullMoon.AddDays(7 - (int)fullMoon.DayOfWeek);
    }
}

public enum HolidayMove
{
    None,
    NearestWeekday,
    SundayToMonday,
    NextFreeWeekday,

    /// <summary>The first Monday on or after the date.</summary>
    Monday,

    /// <summary>The first Thursday on or after the date.</summary>
    Thursday,
}
