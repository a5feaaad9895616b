using System.Globalization;
using System.Text.RegularExpressions;

namespace CorpActions.Formats.Tables.Spelling;

/// <summary>Dates as people and spreadsheets write them. The day is as written; see <see cref="TimeText"/>.</summary>
internal static partial class DateText
{
    private static readonly string[][] Months =
    [
        ["january", "januar"], ["february", "februar"], ["march", "märz", "maerz", "mrz"], ["april"], ["may", "mai"],
        ["june", "juni"], ["july", "juli"], ["august"], ["september"], ["october", "oktober"], ["november"],
        ["december", "dezember"],
    ];

    /// <summary>The date with the day first, and with the month first.</summary>
    public static TwoWays<DateOnly> Read(string text)
    {
        if (text is [_, _, _, _, '-', _, _, '-', _, _]
            && Day(Digits(text, 0, 4), Digits(text, 5, 2), Digits(text, 8, 2)) is { } iso)
        {
            return new(iso);
        }

        if (text is [_, _, '.' or '/', _, _, '.' or '/', _, _, _, _]
            && EitherOrder(Digits(text, 6, 4), Digits(text, 0, 2), Digits(text, 3, 2)) is { IsUnreadable: false } plain)
        {
            return plain;
        }

        if (Serial().Match(text) is { Success: true } serial)
            return new(new DateOnly(1899, 12, 30).AddDays(Number(serial.Groups[1])));
        if (Dated().Match(text) is not { Success: true, Groups: var parts })
            return default;

        var year = Number(parts["year"]);
        year += parts["year"].Length > 2 ? 0 : year < 70 ? 2000 : 1900;
        if (parts["first"].Success)
            return EitherOrder(year, Number(parts["first"]), Number(parts["second"]));
        var month = parts["name"].Success ? MonthOf(parts["name"].Value) : Number(parts["month"]);
        return new(Day(year, month, Number(parts["day"])));
    }

    private static TwoWays<DateOnly> EitherOrder(int year, int first, int second) =>
        new(Day(year, second, first), Day(year, first, second));

    private static int MonthOf(string name) => 1 + Array.FindIndex(
        Months, names => names.Any(full => full.StartsWith(name, StringComparison.OrdinalIgnoreCase)));

    /// <summary>Zero where they are not all digits. The framework's date parser takes ten times as long.</summary>
    private static int Digits(string text, int start, int length)
    {
        var number = 0;
        foreach (var digit in text.AsSpan(start, length))
        {
            if (!char.IsAsciiDigit(digit))
                return 0;
            number = (number * 10) + (digit - '0');
        }

        return number;
    }

    private static int Number(Group digits) => int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);

    private static DateOnly? Day(int year, int month, int day) =>
        year >= 1 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateOnly(year, month, day)
            : null;

    /// <summary>A spreadsheet's day number, from 1954 to 2118.</summary>
    [GeneratedRegex(@"^([2-7][0-9]{4})(?:[.,][0-9]+)?$")]
    private static partial Regex Serial();

    // 07-05-04 is refused: with hyphens, a short year may stand at either end.
    [GeneratedRegex("""
        ^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6}\.?,?\s)?
        (?: (?<year>[0-9]{4}) [-/.] (?<month>[0-9]{1,2}) [-/.] (?<day>[0-9]{1,2})
          | (?<year>[0-9]{4}) (?<month>[0-9]{2}) (?<day>[0-9]{2}) (?:\.0)?
          | (?<first>[0-9]{1,2}) [-/.]\s? (?<second>[0-9]{1,2}) (?: [-/.]\s? (?<year>[0-9]{4}) | [/.] (?<year>[0-9]{2}) )
          | (?<day>[0-9]{1,2}) (?:st|nd|rd|th)? [-/.\s]{0,2} (?<name>\p{L}{3,9}) [-/.,\s]{0,2} (?<year>[0-9]{4}|[0-9]{2})
          | (?<name>\p{L}{3,9}) [-/.\s]{1,2} (?<day>[0-9]{1,2}) (?:st|nd|rd|th)? [-/,\s]{1,2} (?<year>[0-9]{4}|[0-9]{2})
          | (?<year>[0-9]{4}) [-/\s] (?<name>\p{L}{3,9}) [-/\s] (?<day>[0-9]{1,2}) )
        (?: (?:T|,?\s{1,2}(?:at\s|@\s)?) [0-9]{1,2}:[0-9]{2} [-+:.\w\s]{0,32} | Z | [+-][0-9]{2}:[0-9]{2} )?$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Dated();
}
