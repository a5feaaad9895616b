using System.Text;
using CorpActions.Cli.Output;
using CorpActions.Domain;
using CorpActions.Domain.Venues;
using CorpActions.Formats;
using CorpActions.Service.Hosting;

namespace CorpActions.Cli.Input;

/// <summary>The files that run, send and convert read, and what those files leave unsaid.</summary>
internal sealed class InputFiles(string[] paths, ReadOptions options, Rulebooks rulebooks)
{
    public Rulebooks Rulebooks => rulebooks;

    /// <summary>What has been rejected so far.</summary>
    public List<InputRejected> Rejections { get; } = [];

    public int ExitCode => Rejections.Count == 0 ? Exit.Done : Exit.Findings;

    public static Func<ParseResult, InputFiles> AddTo(Command command)
    {
        var paths = command.Added(new Argument<string[]>("PATH") { Description = "Files or folders.", Arity = ArgumentArity.OneOrMore });
        var underlying = command.Added(Options.Text("--underlying", "The underlying, where a file does not say.", "name"));
        var venue = command.Added(Options.Text("--venue", "The venue, where a file does not say.", "name"));
        var asOf = command.Added(Options.Date("--as-of", "The day of a snapshot, where a file does not say."));
        var currency = command.Added(Options.Text("--currency", "The currency, where a file does not say.", "code"));
        var revision = command.Added(new Option<int?>("--revision") { Description = "The revision, where a file does not say." });
        var official = command.Added(Options.Flag("--official", "The closes in vendors' files are the venue's own."));
        var securities = command.Added(Options.Text("--securities", "A table from ISIN or CUSIP to underlying.", "file"));
        var ownRulebooks = command.Added(Options.Rulebooks());
        return parsed =>
        {
            var given = parsed.GetRequiredValue(paths);
            if (given.FirstOrDefault(path => !Path.Exists(path)) is { } missing)
                throw new UsageException($"There is no file or folder {missing}.");
            var found = Inputs.FindRulebooks(given).Select(each => RulebookFile.Read(Encoding.UTF8.GetString(each.Json.Span), each.Location));
            var rulebooks = Rulebooks.BuiltIn.With([.. ServiceSettings.RulebooksIn(parsed.GetValue(ownRulebooks)), .. found]);
            return new InputFiles(given, new ReadOptions
            {
                Venues = rulebooks.Venues,
                Securities = new ServiceSettings { Securities = parsed.GetValue(securities) }.ReadSecurities(),
                Underlying = parsed.GetValue(underlying),
                Venue = parsed.GetValue(venue),
                AsOf = parsed.GetValue(asOf),
                Currency = parsed.GetValue(currency),
                Revision = parsed.GetValue(revision),
                Official = parsed.GetValue(official),
            }, rulebooks);
        };
    }

    /// <summary>Streams the facts, and tells the user of everything else on standard error.</summary>
    public IEnumerable<Fact> Read()
    {
        using var progress = new ProgressBar("Reading");
        foreach (var reading in Inputs.ReadPaths(paths, options, progress))
        {
            if (reading is Accepted accepted)
            {
                yield return accepted.Fact;
                continue;
            }

            progress.Clear();
            if (reading is Remark remark)
                Terminal.Warn(remark.Text);
            if (reading is Rejected rejected)
                Reject(rejected);
        }
    }

    private void Reject(Rejected rejected)
    {
        Terminal.Warn($"Rejected {rejected.Location}: {rejected.Reason}");
        Rejections.Add(new InputRejected
        {
            Id = DocumentIds.Rejection(rejected.Location, rejected.Original.Span),
            Underlying = rejected.Underlying ?? "",
            Reason = rejected.Reason,
            Source = rejected.Location,
            Original = rejected.Location,
        });
    }
}
