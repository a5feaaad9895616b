using System.Text.RegularExpressions;
using CorpActions.Formats.Checks;

namespace CorpActions.Formats.Tables.Spelling;

/// <summary>Numbers as people and spreadsheets write them.</summary>
internal static partial class NumberText
{
    private const string Unit = @"(?<unit>[$€£¥₹%]|(?:US|CA?|AU?)\$|Rs\.?|[A-Z]{3}|GBp)";
    private const string Group = @"[ '’\u00A0\u2009\u202F]";

    /// <summary>The value with a decimal point, and with a decimal comma.</summary>
    /// <param name="unit">The currency or percent sign beside it, or empty.</param>
    public static TwoWays<decimal> Read(string text, out string unit)
    {
        unit = "";
        if (Plain(text) is { } plain)
            return plain;
        if (!text.AsSpan().ContainsAnyExceptInRange('0', '9'))
            return new(Decimals.TryParseExact(text, out var whole) ? whole : null);
        if (Bare().IsMatch(text))
            return BothWays(text, "", "");

        var match = Dressed().Match(text);
        var parts = match.Groups;
        if (!match.Success || parts["unit"].Captures.Count > 1 || text.Contains('(') != text.Contains(')'))
            return default;
        unit = parts["unit"].Value;
        var (digits, exponent) = (parts["digits"].Value.Trim(), parts["exponent"].Value);
        var ways = BothWays(digits, parts["minus"].Success ? "-" : "", exponent);
        // Nobody groups thousands in front of an exponent.
        return exponent.Length > 0 && ways.IsAmbiguous
            ? digits.Contains('.') ? ways with { Second = null } : ways with { First = null }
            : ways;
    }

    /// <summary>False when the sign or code beside an amount rules out the currency.</summary>
    public static bool Fits(string unit, string currency) => unit switch
    {
        "" => true,
        "$" => currency[2] == 'D' || currency is "MXN",
        "¥" => currency is "JPY" or "CNY",
        _ => CurrencyOf(unit) == currency,
    };

    /// <summary>Null for a sign that several currencies share.</summary>
    public static string? CurrencyOf(string unit) => unit switch
    {
        "€" => "EUR",
        "£" => "GBP",
        "₹" or "Rs" or "Rs." => "INR",
        "US$" => "USD",
        "C$" or "CA$" => "CAD",
        "A$" or "AU$" => "AUD",
        _ => Fields.CurrencyCode(unit),
    };

    /// <summary>Nearly all cells: a few digits, perhaps with one mark that cannot be a thousands mark.</summary>
    private static TwoWays<decimal>? Plain(string text)
    {
        const int MostDigits = 18;
        var (units, point) = (0UL, -1);
        if (text.Length is 0 or > MostDigits)
            return null;
        for (var at = 0; at < text.Length; at++)
        {
            if (char.IsAsciiDigit(text[at]))
                units = (units * 10) + (uint)(text[at] - '0');
            else if (text[at] is '.' or ',' && point < 0)
                point = at;
            else
                return null;
        }

        var scale = point < 0 ? 0 : text.Length - 1 - point;
        if (point >= 0 && scale is 0 or 3)
            return null;
        while (scale > 0 && units % 10 == 0)
            (units, scale) = (units / 10, scale - 1);
        var value = new decimal((int)units, (int)(units >> 32), 0, false, (byte)scale);
        return point < 0 ? new(value) : text[point] == '.' ? new(value, null) : new(null, value);
    }

    private static TwoWays<decimal> BothWays(string digits, string sign, string exponent)
    {
        return new(WithPoint().IsMatch(digits) ? Value('.') : null, WithComma().IsMatch(digits) ? Value(',') : null);

        decimal? Value(char mark)
        {
            Span<char> plain = stackalloc char[digits.Length];
            var length = 0;
            foreach (var each in digits)
            {
                if (each == mark || char.IsAsciiDigit(each))
                    plain[length++] = each == mark ? '.' : each;
            }

            return Decimals.TryParseExact(string.Concat(sign, plain[..length], exponent), out var value) ? value : null;
        }
    }

    [GeneratedRegex("^[0-9.,]{1,64}$")]
    private static partial Regex Bare();

    [GeneratedRegex(@"^(?:(?<minus>[-−(])|\+)?" + Unit + @"?\s?(?<minus>[-−])?"
        + @"(?<digits>[0-9.,](?:[0-9.,]|" + Group + @"){0,63})(?<exponent>[eE][+-]?[0-9]{1,3})?\s?"
        + Unit + @"?(?<minus>[-)])?$")]
    private static partial Regex Dressed();

    // Digits go in threes or, in India, in twos before the last three.
    [GeneratedRegex(@"^(?:[0-9]*|[1-9][0-9]{0,2}(?:(?:,|" + Group + @")[0-9]{3})+|[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3})"
        + @"(?:\.[0-9]*)?$")]
    private static partial Regex WithPoint();

    [GeneratedRegex(@"^(?:[0-9]*|[1-9][0-9]{0,2}(?:(?:\.|" + Group + @")[0-9]{3})+)(?:,[0-9]+)?$")]
    private static partial Regex WithComma();
}
