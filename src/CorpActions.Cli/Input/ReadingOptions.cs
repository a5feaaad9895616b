using System.Globalization;
using System.Text.RegularExpressions;
using CorpActions.Formats;
using CorpActions.Service.Hosting;

namespace CorpActions.Cli.Input;

/// <summary>The options that say what a file does not. A bad one is wrong usage, before any file is read.</summary>
internal static partial class ReadingOptions
{
    private const string Amount = @"[0-9]{1,9}(?:\.[0-9]{1,9})?";

    /// <returns>Reads the options, given the venues that have a rulebook.</returns>
    public static Func<ParseResult, IReadOnlyCollection<string>, ReadOptions> AddTo(Command command)
    {
        var underlying = Text("--underlying", "The underlying, where a file does not say.", "name");
        var venue = Text("--venue", "The venue, where a file does not say.", "name");
        var asOf = command.Added(Options.Date("--as-of", "The day of a snapshot, where a file does not say."));
        var currency = Text("--currency", "The currency, where a file does not say.", "code");
        var revision = Text("--revision", "The revision, where a file does not say.", "number");
        var official = command.Added(Options.Flag("--official", "The closes in vendors' files are the venue's own."));
        var securities = Text("--securities", "A table from ISIN or CUSIP to underlying.", "file");
        var size = Text("--contract-size", "Shares per contract, where a file does not say.", "shares");
        var deliverables = command.Added(new Option<string[]>("--deliverable")
        {
            Description = "What a contract under an adjusted root delivers, as AMD1=172.34+5.10. Repeatable.",
            HelpName = "root=shares[+cash]",
        });
        var dateOrder = Text("--date-order", "How to read 04/05/2007, where a table does not settle it.", "dmy|mdy");
        var decimalMark = Text("--decimal-mark", "How to read 1.250, where a table does not settle it.", "point|comma");

        return (parsed, venues) =>
        {
            return new ReadOptions
            {
                Venues = venues,
                Securities = new ServiceSettings { Securities = parsed.GetValue(securities) }.ReadSecurities(),
                Underlying = Checked(underlying, "a name of 1 to 64 characters", text => text.Length is >= 1 and <= 64),
                Venue = OneOf(venue, venues),
                AsOf = parsed.GetValue(asOf),
                Currency = Checked(currency, "a three-letter currency code", Currency().IsMatch),
                Revision = (int?)Number(Checked(revision, "a whole number from 1", Revision().IsMatch)),
                Official = parsed.GetValue(official),
                ContractSize = Number(Checked(size, "a positive number", PositiveAmount().IsMatch)),
                Deliverables = Deliverables(parsed.GetValue(deliverables) ?? []),
                DateOrder = Word<DateOrder>(dateOrder),
                DecimalMark = Word<DecimalMark>(decimalMark),
            };

            string? Checked(Option<string?> option, string expected, Func<string, bool> isValid) =>
                parsed.GetValue(option)?.Trim() is var text && (text is null || isValid(text))
                    ? text
                    : throw new UsageException($"{option.Name}: \"{text}\" is not {expected}.");

            string? OneOf(Option<string?> option, IReadOnlyCollection<string> words) => Checked(
                option,
                $"one of {string.Join(", ", words)}",
                text => words.Contains(text, StringComparer.OrdinalIgnoreCase));

            T? Word<T>(Option<string?> option)
                where T : struct, Enum =>
                OneOf(option, option.HelpName!.Split('|')) is { } word ? Enum.Parse<T>(word, ignoreCase: true) : null;
        };

        Option<string?> Text(string name, string description, string helpName) =>
            command.Added(Options.Text(name, description, helpName));
    }

    private static Dictionary<string, Deliverable> Deliverables(string[] given)
    {
        var deliverables = new Dictionary<string, Deliverable>(StringComparer.OrdinalIgnoreCase);
        foreach (var text in given)
        {
            var match = RootAndDeliverable().Match(text);
            var (root, shares, cash) = (match.Groups[1].Value, match.Groups[2].Value, match.Groups[3].Value);
            if (!match.Success || Number(shares) == 0)
                throw new UsageException($"--deliverable: \"{text}\" is not ROOT=SHARES or ROOT=SHARES+CASH.");
            if (!deliverables.TryAdd(root, new(Number(shares)!.Value, Number(cash) ?? 0)))
                throw new UsageException($"--deliverable: {root} is given more than once.");
        }

        return deliverables;
    }

    private static decimal? Number(string? text) =>
        string.IsNullOrEmpty(text) ? null : decimal.Parse(text, CultureInfo.InvariantCulture);

    [GeneratedRegex("^[A-Za-z]{3}$")]
    private static partial Regex Currency();

    [GeneratedRegex("^[1-9][0-9]{0,8}$")]
    private static partial Regex Revision();

    [GeneratedRegex($"^(?=.*[1-9]){Amount}$")]
    private static partial Regex PositiveAmount();

    [GeneratedRegex($@"^([A-Za-z0-9]{{1,6}})=({Amount})(?:\+({Amount}))?$")]
    private static partial Regex RootAndDeliverable();
}
