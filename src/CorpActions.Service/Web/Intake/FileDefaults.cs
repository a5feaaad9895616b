using System.Globalization;
using System.Text.RegularExpressions;
using CorpActions.Formats;
using Microsoft.AspNetCore.Http;

namespace CorpActions.Service.Web.Intake;

/// <summary>What a file leaves unsaid, under the names of the command line's options.</summary>
internal static partial class FileDefaults
{
    private const string Amount = @"[0-9]{1,9}(?:\.[0-9]{1,9})?";

    public static ReadOptions With(this ReadOptions options, Parameters given) => options with
    {
        Underlying = given.Text("underlying", "a name of 1 to 64 characters", text => text.Length <= 64),
        Venue = given.Text(
            "venue",
            "one of " + string.Join(", ", options.Venues),
            text => options.Venues.Contains(text, StringComparer.OrdinalIgnoreCase)),
        AsOf = given.Date("asOf"),
        Currency = given.Text(
            "currency", "a three-letter currency code", text => text.Length == 3 && text.All(char.IsAsciiLetter)),
        Revision = given.Whole("revision", 999_999_999),
        Official = given.Flag("official"),
        ContractSize = given.Amount("contractSize") is var size and not 0
            ? size
            : throw new BadHttpRequestException("contractSize: is 0."),
        Deliverables = Deliverables(given.Text("deliverables")),
        DateOrder = given.Word<DateOrder>("dateOrder"),
        DecimalMark = given.Word<DecimalMark>("decimalMark"),
    };

    private static Dictionary<string, Deliverable> Deliverables(string? list)
    {
        static decimal Number(Group text) => text.Success ? decimal.Parse(text.ValueSpan, CultureInfo.InvariantCulture) : 0;
        var deliverables = new Dictionary<string, Deliverable>(StringComparer.OrdinalIgnoreCase);
        foreach (var text in list?.Split(',', StringSplitOptions.TrimEntries) ?? [])
        {
            var parts = RootSharesAndCash().Match(text).Groups;
            if (Number(parts[2]) == 0 || !deliverables.TryAdd(parts[1].Value, new(Number(parts[2]), Number(parts[3]))))
            {
                throw new BadHttpRequestException(
                    $"deliverables: \"{text}\" is not ROOT=SHARES or ROOT=SHARES+CASH, or repeats a root.");
            }
        }

        return deliverables;
    }

    /// <summary>A plus sign that was not escaped in a query arrives as a space.</summary>
    [GeneratedRegex($"^([A-Za-z0-9]{{1,6}})=({Amount})(?:[+ ]({Amount}))?$")]
    private static partial Regex RootSharesAndCash();
}
