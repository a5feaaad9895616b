using CorpActions.Cli.Output;
using CorpActions.Cli.Server;
using CorpActions.Storage.Journal;

namespace CorpActions.Cli.Audit;

internal static class DismissCommand
{
    public static Command Create()
    {
        var command = new Command("dismiss", "Close rejected input that is never to be taken, with a reason on the record.");
        var choice = RejectionChoice.AddTo(command);
        var reason = command.Added(Options.Text("--reason", "Why it is not to be taken.", "text"));
        var by = command.Added(Options.Text("--by", "Who decided so. The default is your login name.", "name"));
        reason.Required = true;
        command.SetAction(async (parsed, token) =>
        {
            var chosen = choice(parsed);
            var dismissal = new Dismissal(parsed.GetValue(by) ?? Environment.UserName, parsed.GetValue(reason)!);
            if (dismissal.Fault is { } fault)
                throw new UsageException("--" + fault);

            var store = Servers.Store();
            var dismissed = await dismissal.ApplyAsync(store, await chosen.IdsAsync(store, token), token);
            var left = chosen.Named.Except(dismissed).ToList();
            left.ForEach(id => Terminal.Warn($"{id}: there is no open rejection with this id."));
            Terminal.Line(Say($"Rejections dismissed: {dismissed.Count}."));
            return left.Count == 0 ? Exit.Done : Exit.FaultsFound;
        });
        return command;
    }
}
