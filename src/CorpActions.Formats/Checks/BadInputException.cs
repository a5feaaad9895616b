using System.Globalization;
using System.Text;

namespace CorpActions.Formats.Checks;

/// <summary>Unwinds a reader to where its input becomes <see cref="Rejected"/>.</summary>
internal sealed class BadInputException(string reason) : FormatException(reason)
{
    /// <summary>The line at fault, where the reader knows it.</summary>
    public long? Line { get; init; }

    /// <summary>A user's value, safe to print in a reason.</summary>
    public static string Quote(string value) => $"\"{Printable(value)}\"";

    /// <summary>Shortens text, and escapes whatever a terminal or a database would not take as text.</summary>
    public static string Printable(string value, int maxLength = 60)
    {
        var text = new StringBuilder();
        foreach (var rune in value.EnumerateRunes())
        {
            if (text.Length >= maxLength)
                return text.Append("...").ToString();
            if (Rune.IsControl(rune) || Rune.GetUnicodeCategory(rune) == UnicodeCategory.Format)
                text.Append(CultureInfo.InvariantCulture, $"\\u{rune.Value:x4}");
            else
                text.Append(rune.ToString());
        }

        return text.ToString();
    }
}
