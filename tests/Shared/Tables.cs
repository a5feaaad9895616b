using System.Globalization;
using System.Text;

namespace CorpActions.Tests;

/// <summary>Made-up tables of any length, for measuring how reading scales.</summary>
public static class Tables
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    /// <summary>Open interest in our columns, with 1,000 series for each underlying.</summary>
    public static byte[] OpenInterest(int rows) => Table(
        "underlying,venue,asOf,currency,right,expiry,strike,contractSize,openInterest",
        rows,
        i => string.Create(Invariant, $"U{i / 1000},OCC,2025-01-02,USD,{(i % 2 == 0 ? "call" : "put")},"
            + $"2025-{2 + (i / 100 % 10):00}-21,{5 + (i / 2 % 50 * 2.5m)},100,{i % 9973}"));

    /// <summary>Closes as a German export writes them, with 2,000 days for each underlying.</summary>
    public static byte[] Closes(int rows) => Table(
        "Ticker;Datum;Schlusskurs;Stücke",
        rows,
        i => string.Create(Invariant, $"U{i / 2000};{new DateOnly(2015, 1, 1).AddDays(i % 2000):dd.MM.yyyy};"
            + $"{20 + (i % 80)},{i % 100:00};1.{i % 1000:000}.500"));

    private static byte[] Table(string header, int rows, Func<int, string> row)
    {
        var text = new StringBuilder(header).Append('\n');
        for (var i = 0; i < rows; i++)
            text.Append(row(i)).Append('\n');
        return Encoding.UTF8.GetBytes(text.ToString());
    }
}
