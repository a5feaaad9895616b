using System.Globalization;

namespace CorpActions.Formats.Checks;

internal static class Decimals
{
    private const NumberStyles Plain =
        NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    /// <summary>Parses a number with a decimal point, and fails where <see cref="decimal"/> would round it.</summary>
    public static bool TryParseExact(ReadOnlySpan<char> text, out decimal value)
    {
        if (!decimal.TryParse(text, Plain, CultureInfo.InvariantCulture, out value) || text[^1] == '\0')
            return false;
        var exponent = text.IndexOfAny('e', 'E');
        var mayBeRounded = exponent >= 0 || text.Length > 28;
        if (mayBeRounded && Digits(exponent < 0 ? text : text[..exponent]) != Digits(Print(value)))
            return false;
        value = Trimmed(value);
        return true;
    }

    /// <summary>The same value with no trailing zeros and no negative zero.</summary>
    public static decimal Trimmed(decimal value)
    {
        while (value.Scale > 0 && decimal.Round(value, value.Scale - 1) is var shorter && shorter == value)
            value = shorter;
        return value == 0 ? 0m : value;
    }

    public static string Print(decimal value) => value.ToString(CultureInfo.InvariantCulture);

    private static string Digits(ReadOnlySpan<char> number) =>
        number.ToString().Replace(".", "", StringComparison.Ordinal).TrimStart('+', '-').Trim('0');
}
