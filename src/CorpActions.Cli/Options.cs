using System.Globalization;
using CorpActions.Storage.Audit;

namespace CorpActions.Cli;

/// <summary>Options whose values read the same on every machine.</summary>
internal static class Options
{
    public static Option<DateOnly?> Date(string name, string description) => Parsed<DateOnly>(
        name, description, "yyyy-mm-dd", "a date such as 2007-05-04",
        text => DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, default, out var date) ? date : null);

    /// <summary>A time with no offset is taken as UTC.</summary>
    public static Option<DateTimeOffset?> Instant(string name, string description) => Parsed<DateTimeOffset>(
        name, description, "time", "a time such as 2007-05-03T17:30:00Z",
        text => text.Length >= 10 && text[4] == '-'
            && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time)
                ? time.ToUniversalTime()
                : null);

    public static Option<decimal?> Price(string name, string description) => Parsed<decimal>(
        name, description, "price", "a positive price such as 53.52",
        text => decimal.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var price)
            && price is > 0 and < 1e9m ? price : null);

    public static Option<string?> Text(string name, string description, string helpName) =>
        new(name) { Description = description, HelpName = helpName };

    public static Option<bool> Flag(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<string?> Rulebooks() => Text("--rulebooks", "A rulebook of your own, or a folder of them.", "path");

    /// <summary>Adds the options that choose ex-dates from the journal.</summary>
    public static Func<ParseResult, Selection> AddSelection(this Command command)
    {
        var underlying = command.Added(Text("--underlying", "Only this underlying.", "name"));
        var from = command.Added(Date("--from", "Only ex-dates from this day on."));
        var to = command.Added(Date("--to", "Only ex-dates up to this day."));
        return parsed => new Selection(parsed.GetValue(underlying), parsed.GetValue(from), parsed.GetValue(to));
    }

    public static Option<T> Added<T>(this Command command, Option<T> option)
    {
        command.Options.Add(option);
        return option;
    }

    public static Argument<T> Added<T>(this Command command, Argument<T> argument)
    {
        command.Arguments.Add(argument);
        return argument;
    }

    private static Option<T?> Parsed<T>(
        string name, string description, string helpName, string expected, Func<string, T?> parse)
        where T : struct => new(name)
        {
            Description = description,
            HelpName = helpName,
            CustomParser = result =>
            {
                var value = parse(result.Tokens[0].Value);
                if (value is null)
                    result.AddError($"{name}: \"{result.Tokens[0].Value}\" is not {expected}.");
                return value;
            },
        };
}
