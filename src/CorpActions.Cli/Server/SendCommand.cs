using CorpActions.Cli.Input;
using CorpActions.Cli.Output;
using CorpActions.Service.Bus;

namespace CorpActions.Cli.Server;

internal static class SendCommand
{
    private const int MostUnconfirmed = 256;
    private const int MostUnconfirmedBytes = 8 << 20;

    public static Command Create()
    {
        var command = new Command("send", "Publish the facts in files to the bus, with confirms.");
        var input = InputFiles.AddTo(command);
        var backfill = command.Added(Options.Flag("--backfill", "This is history: store and audit it, but publish nothing."));
        command.SetAction(async (parsed, token) =>
        {
            var files = input(parsed);
            await using var publisher = new Publisher(Servers.Settings().Broker());
            await publisher.ConnectAsync(token);
            var (sent, skipped, bytes, unconfirmed) = (0, 0, 0, new List<Task<bool>>());
            foreach (var fact in files.Read())
            {
                if (fact is DeadlinePassed)
                {
                    skipped++;
                    continue;
                }

                var json = Wire.Serialize(fact);
                unconfirmed.Add(publisher.PublishAsync(fact.Type, json, Guid.NewGuid(), parsed.GetValue(backfill)));
                if ((bytes += json.Length) >= MostUnconfirmedBytes || unconfirmed.Count == MostUnconfirmed)
                    (sent, bytes) = (sent + await ConfirmAsync(unconfirmed), 0);
            }

            Terminal.Line(Say($"Sent {sent + await ConfirmAsync(unconfirmed)} messages, all confirmed by the broker."));
            if (skipped > 0)
                Terminal.Warn(Say($"Left out {skipped} DeadlinePassed: the service keeps its own deadlines."));
            return files.ExitCode;
        });
        return command;
    }

    private static async Task<int> ConfirmAsync(List<Task<bool>> unconfirmed)
    {
        var routed = await Task.WhenAll(unconfirmed);
        unconfirmed.Clear();
        return routed.Contains(false)
            ? throw new IOException("RabbitMQ had no queue for a message, and dropped it. Send again: repeats are harmless.")
            : routed.Length;
    }
}
