using CorpActions.Storage;
using CorpActions.Storage.Queries;
using Microsoft.EntityFrameworkCore;

namespace CorpActions.Cli.Audit;

/// <summary>The rejections that a command is about.</summary>
/// <param name="Named">None stands for all that are open.</param>
internal sealed record RejectionChoice(string[] Named)
{
    public static Func<ParseResult, RejectionChoice> AddTo(Command command)
    {
        var ids = command.Added(new Argument<string[]>("ID") { Description = "The ids of InputRejected documents." });
        var all = command.Added(Options.Flag("--all", "Every rejection that is still open."));
        return parsed => (parsed.GetValue(ids) ?? []) is var named && named.Length > 0 != parsed.GetValue(all)
            ? new RejectionChoice(named)
            : throw new UsageException($"Give either the ids to {command.Name}, or --all.");
    }

    public async Task<string[]> IdsAsync(Store store, CancellationToken token)
    {
        await using var db = store.Open();
        return Named is [] ? await Rejections.Open(db).Select(row => row.DocumentId).ToArrayAsync(token) : Named;
    }
}
