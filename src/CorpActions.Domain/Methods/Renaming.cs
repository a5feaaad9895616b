using CorpActions.Domain.Books;
using CorpActions.Domain.Venues;

namespace CorpActions.Domain.Methods;

/// <summary>After a merger or a new symbol, the contract size counts a share of another name.</summary>
internal static class Renaming
{
    /// <summary>
    /// A root that follows the old symbol follows the new one, with its digit. A venue's own product code stays.
    /// </summary>
    public static NewTerms To(string security, Book book, string standardRoot, Rulebook rulebook, bool isMerger)
    {
        var stem = rulebook.RootOf(security);
        string NewRoot(string root) => !isMerger && root.StartsWith(standardRoot, StringComparison.Ordinal)
            && root[standardRoot.Length..] is "" or [>= '1' and <= '9']
                ? stem + root[standardRoot.Length..]
                : root;
        var series = book.Series.Select(each =>
            each with { After = each.Before with { Root = NewRoot(each.Before.Root), Security = security } }).ToList();

        Note[] doubts = rulebook.OsiSymbols && stem.Length > Series.LongestOsiRoot
            ? [Doubt.Hold(
                "rootTooLong", $"{security} is too long for a root. Send a higher revision that names it by its symbol.")]
            : [];
        return new(book with { Series = series }, [Step($"The contracts now deliver {security}."), .. doubts]);
    }
}
