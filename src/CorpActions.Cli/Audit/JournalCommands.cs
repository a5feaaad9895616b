using CorpActions.Cli.Output;
using CorpActions.Cli.Server;
using CorpActions.Service;
using CorpActions.Storage.Model;
using CorpActions.Storage.Work;
using Microsoft.EntityFrameworkCore;

namespace CorpActions.Cli.Audit;

/// <summary>Commands that take things out of the store again.</summary>
internal static class JournalCommands
{
    public static Command Export()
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

    public static Command Resend()
    {
        var command = new Command("resend", "Have the service publish standing documents again, with their original ids.");
        var selection = command.AddSelection();
        var since = command.Added(Options.Instant("--since", "Only revisions decided from this time on."));
        var everyRevision = command.Added(Options.Flag("--every-revision", "The superseded revisions too."));
        command.SetAction(async (parsed, token) =>
        {
            var (store, from) = (Servers.Store(), parsed.GetValue(since));
            await using var db = store.Open();
            var rows = selection(parsed).Of(parsed.GetValue(everyRevision) ? db.Documents : db.Standing);
            var queued = await store.ResendAsync(db, rows.Where(row => from == null || row.DecidedAt >= from), token);
            Terminal.Line(Say($"Queued {queued} revisions. A running service sends them."));
            return Exit.Done;
        });
        return command;
    }

    public static Command Retry()
    {
        var command = new Command("retry", "Read rejected input again, once its cause is mended.");
        var ids = command.Added(new Argument<string[]>("ID") { Description = "The ids of InputRejected documents." });
        var all = command.Added(Options.Flag("--all", "Every rejection that is still open."));
        command.SetAction(async (parsed, token) =>
        {
            var chosen = parsed.GetValue(ids) ?? [];
            if (chosen.Length > 0 == parsed.GetValue(all))
                throw new UsageException("Give either the ids to retry, or --all.");
            var settings = Servers.Settings();
            var reception = new Reception(
                settings.OpenStore(TimeProvider.System), settings.ReadSecurities(), Task.CompletedTask);
            await using var db = reception.Store.Open();
            await reception.Store.Rulebooks.InForceAsync(db, token);
            var open = db.Standing.Where(row => row.Type == nameof(InputRejected) && row.Status == "open")
                .Select(row => row.DocumentId);

            var exit = Exit.Done;
            foreach (var id in chosen.Length > 0 ? chosen : await open.ToArrayAsync(token))
            {
                var obstacle = await reception.RetryAsync(id, _ => true, token);
                Terminal.Line(obstacle is null ? $"{id}: taken." : $"{id}: not taken: {obstacle}");
                exit = obstacle is null ? exit : Exit.Findings;
            }

            return exit;
        });
        return command;
    }
}
