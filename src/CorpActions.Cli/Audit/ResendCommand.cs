using CorpActions.Cli.Output;
using CorpActions.Cli.Server;
using CorpActions.Storage.Work;

namespace CorpActions.Cli.Audit;

internal static class ResendCommand
{
    public static Command Create()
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
}
