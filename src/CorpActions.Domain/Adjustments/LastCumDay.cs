using CorpActions.Domain.Announcements;

namespace CorpActions.Domain.Adjustments;

internal static class LastCumDay
{
    /// <summary>The announcement's word, else the calendar's, unless an official close shows later trading.</summary>
    public static DateOnly Of(Adjustment adjustment, List<Announcement> announcements)
    {
        var findings = adjustment.Findings;
        var stated = announcements.Select(each => each.LastCumDate).OfType<DateOnly>().Distinct().Order().ToList();
        if (stated.Count > 1)
            findings.Block($"Conflict: the announcements give lastCumDate as {stated[0]} and {stated[1]}. Amend one.");
        if (stated.Count > 0)
        {
            findings.Step($"The last cum day is {stated[0]}, as announced.");
            return stated[0];
        }

        var dayBefore = adjustment.ExDate.AddDays(-1);
        var byCalendar = adjustment.Rulebook.Calendar.LastTradingDayBy(dayBefore);
        // Where the venue has closes of its own, one from elsewhere does not show that this venue was open.
        var hasOwn = adjustment.Prices.On(byCalendar)?.Facts[0].Venue is not null;
        var later = adjustment.Prices.Days.FindLast(day =>
            day.Date > byCalendar && day.Date <= dayBefore && day.Official && (!hasOwn || day.Facts[0].Venue is not null));
        if (later is null)
        {
            findings.Step($"The last cum day is {byCalendar}, by the venue's calendar.");
            return byCalendar;
        }

        adjustment.Basis.UnionWith(later.Facts);
        findings.Step($"The last cum day is {later.Date}: it has a close, though the calendar gives {byCalendar}.");
        return later.Date;
    }
}
