using CorpActions.Cli.Output;
using CorpActions.Cli.Server;
using CorpActions.Storage.Journal;

namespace CorpActions.Cli.Audit;

internal static class RetryCommand
{
    public static Command Create()
    {
        var command = new Command("retry", "Read rejected input again, once its cause is mended.");
        var choice = RejectionChoice.AddTo(command);
        command.SetAction(async (parsed, token) =>
        {
            var chosen = choice(parsed);
            var settings = Servers.Settings();
            var reception = new Reception(
                settings.OpenStore(TimeProvider.System), settings.ReadSecurities(), Task.CompletedTask);
            await reception.Store.RulesInForceAsync(token);

            var exit = Exit.Done;
            foreach (var id in await chosen.IdsAsync(reception.Store, token))
            {
                var obstacle = await reception.RetryAsync(id, _ => true, token);
                Terminal.Line(obstacle is null ? $"{id}: taken." : $"{id}: not taken: {obstacle}");
                exit = obstacle is null ? exit : Exit.FaultsFound;
            }

            return exit;
        });
        return command;
    }
}
