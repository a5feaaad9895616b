using System.Buffers;
using System.Text;

namespace CorpActions.Formats.Checks;

/// <summary>
/// The values of one JSON object or table row. A subclass knows how values are spelled; the rules that they must meet
/// are here, so they are the same for every format. Each reader gives null for an absent value.
/// </summary>
internal abstract class Fields
{
    public const int NameLength = 64;
    public const int IdLength = 128;
    private const decimal Largest = 1e9m;
    private const decimal Smallest = 1e-9m;

    public abstract bool? Flag(Field field);

    /// <summary>An error that names the field and its value, followed by <paramref name="problem"/>.</summary>
    public abstract BadInputException Bad(Field field, string problem);

    public abstract BadInputException Missing(Field field);

    protected abstract string? RawText(Field field);

    protected abstract decimal? RawNumber(Field field);

    protected abstract DateOnly? RawDate(Field field);

    public string? Text(Field field, int maxLength = NameLength)
    {
        var text = RawText(field)?.Trim();
        if (text is not null && ProblemWithText(text, maxLength) is { } problem)
            throw Bad(field, problem);
        // One name must have one spelling, whether an accent was typed with its letter or after it.
        return maxLength <= IdLength ? text?.Normalize() : text;
    }

    public string RequiredText(Field field, int maxLength = NameLength) =>
        Text(field, maxLength) ?? throw Missing(field);

    public DateOnly? Date(Field field) => RawDate(field) switch
    {
        { Year: < 1900 or > 2200 } => throw Bad(field, "is not within the years 1900 to 2200"),
        var date => date,
    };

    public DateOnly RequiredDate(Field field) => Date(field) ?? throw Missing(field);

    /// <summary>A price, strike, size or exchange rate.</summary>
    public decimal? Positive(Field field) => Amount(field) switch
    {
        < Smallest and var value => throw Bad(field, value == 0 ? "must be above zero" : "is under 0.000000001"),
        var value => value,
    };

    /// <summary>Money that may be zero.</summary>
    public decimal? Amount(Field field) => RawNumber(field) switch
    {
        < 0 => throw Bad(field, "is negative"),
        >= Largest => throw Bad(field, "is too large; it must be under 1000000000"),
        var value => value,
    };

    /// <summary>A rate or volatility a year.</summary>
    public decimal? Fraction(Field field, decimal least, decimal most)
    {
        var value = RawNumber(field);
        return value < least || value > most
            ? throw Bad(field, $"is not within {Decimals.Print(least)} to {Decimals.Print(most)}; write 5% as 0.05")
            : value;
    }

    public long? Count(Field field, long least = 0, long most = 999_999_999_999) => RawNumber(field) switch
    {
        null => null,
        { Scale: > 0 } => throw Bad(field, "is not a whole number"),
        { } value when value < least => throw Bad(field, least == 0 ? "is negative" : $"must be at least {least}"),
        { } value when value > most => throw Bad(field, $"is too large; it must be at most {most}"),
        { } value => (long)value,
    };

    /// <summary>In contracts, each of which has this many shares.</summary>
    public virtual long OpenInterest(decimal size) => Count(Field.OpenInterest) ?? throw Missing(Field.OpenInterest);

    public int? Revision() => (int?)Count(Field.Revision, 1, 999_999_999);

    public virtual T? Word<T>(Field field)
        where T : struct, Enum =>
        RawText(field) is { } word ? Match<T>(field, word) : null;

    public string? Currency(Field field) => RawText(field) is { } text
        ? CurrencyCode(text) ?? throw Bad(field, "is not a three-letter currency code, such as EUR")
        : null;

    public string? Venue(Field field, IReadOnlyCollection<string> venues) => Text(field) is { } text
        ? venues.FirstOrDefault(venue => venue.Equals(text, StringComparison.OrdinalIgnoreCase))
            ?? throw Bad(field, $"is not a known venue; use one of {string.Join(", ", venues)}, or add its rulebook")
        : null;

    /// <summary>Vendors write pence as GBp, which in capitals would be a hundred times as much.</summary>
    public static string? CurrencyCode(string text) => text.Trim() switch
    {
        "GBp" => "GBX",
        { Length: 3 } code when code.All(char.IsAsciiLetter) => code.ToUpperInvariant(),
        _ => null,
    };

    private static string? ProblemWithText(string text, int maxLength)
    {
        if (text.Length == 0)
            return "is empty";
        if (text.Length > maxLength)
            return $"is longer than {maxLength} characters";
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
            return null;
        for (var rest = text.AsSpan(); !rest.IsEmpty;)
        {
            var status = Rune.DecodeFromUtf16(rest, out var rune, out var length);
            if (status != OperationStatus.Done || rune.Value is >= 0xFFFD and <= 0xFFFF)
                return "is not valid Unicode text";
            if (Rune.IsControl(rune))
                return "holds a control character";
            rest = rest[length..];
        }

        return null;
    }

    protected T Match<T>(Field field, ReadOnlySpan<char> word)
        where T : struct, Enum =>
        Named<T>(word) ?? throw Bad(field, $"is not one of {string.Join(", ", Words<T>.Names)}");

    protected static T? Named<T>(ReadOnlySpan<char> word)
        where T : struct, Enum
    {
        var names = Words<T>.Names;
        for (var i = 0; i < names.Length; i++)
        {
            if (word.Trim().Equals(names[i], StringComparison.OrdinalIgnoreCase))
                return Words<T>.Values[i];
        }

        return null;
    }
}
