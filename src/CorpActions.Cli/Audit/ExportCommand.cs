using CorpActions.Cli.Output;
using CorpActions.Cli.Server;
using CorpActions.Storage.Model;
using Microsoft.EntityFrameworkCore;

namespace CorpActions.Cli.Audit;

internal static class ExportCommand
{
    public static Command Create()
    {
        var command = new Command("export", "Write the journal's facts and rulebooks as files that run and send read.");
        var folder = command.Added(new Argument<string>("FOLDER") { Description = "A new or empty folder." });
        var underlying = command.Added(Options.Text("--underlying", "Only this underlying.", "name"));
        command.SetAction(async (parsed, token) =>
        {
            var (path, name) = (parsed.GetRequiredValue(folder), parsed.GetValue(underlying));
            if (Directory.Exists(path) && Directory.EnumerateFileSystemEntries(path).Any())
                throw new UsageException($"{path} is not empty.");
            await using var db = Servers.Store().Open();
            await using var reading = await db.BeginReadingAsync(token);
            db.Database.SetCommandTimeout(0);

            var rulebooks = await db.Journal.Where(row =>
                row.Underlying == ChainHead.NoUnderlying && row.Family == JournalEntry.Rulebook).ToListAsync(token);
            var rulebookFolder = Directory.CreateDirectory(Path.Combine(path, "rulebooks")).FullName;
            foreach (var row in rulebooks)
            {
                await File.WriteAllTextAsync(
                    Path.Combine(rulebookFolder, Say($"{row.Key}-{row.Revision}.json")), row.Body + "\n", token);
            }

            var (count, facts) = (0, db.Journal
                .Where(row => row.Family != JournalEntry.Rulebook && row.Family != JournalEntry.Rejection
                    && (name == null || row.Underlying == name))
                .OrderBy(row => row.Underlying).ThenBy(row => row.Seq).Select(row => row.Body));
            await using var file = new StreamWriter(Path.Combine(path, "facts.jsonl")) { NewLine = "\n" };
            await foreach (var body in facts.AsAsyncEnumerable().WithCancellation(token))
            {
                await file.WriteLineAsync(body);
                count++;
            }

            Terminal.Line(Say($"Exported {count} facts and {rulebooks.Count} rulebooks to {path}."));
            return Exit.Done;
        });
        return command;
    }
}
