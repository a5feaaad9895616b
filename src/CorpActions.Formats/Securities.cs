using System.Text;
using CorpActions.Formats.Checks;
using CorpActions.Formats.Files;

namespace CorpActions.Formats;

/// <summary>Looks up the underlying for an ISIN or CUSIP.</summary>
internal static class Securities
{
    public static string? Find(IReadOnlyDictionary<string, string>? table, string? isin, string? cusip)
    {
        // A North American ISIN is a CUSIP between a country code and a check digit.
        cusip ??= isin is ['U', 'S', ..] or ['C', 'A', ..] && isin.Length == 12 ? isin[2..11] : null;
        return Listed(isin) ?? Listed(cusip);

        string? Listed(string? id) => id is null ? null : table?.GetValueOrDefault(id.ToUpperInvariant());
    }

    public static string NotListed(string id) =>
        $"security {BadInputException.Quote(id)} is not in the securities table; add it there and retry";
}

/// <summary>What tables of securities say: the underlying for each ISIN or CUSIP, and each underlying's lot.</summary>
internal sealed class SecurityList : Dictionary<string, string>
{
    public const int LongestHeading = 1 << 10;

    private readonly HashSet<string?> chainHeadings = [];

    public SecurityList(ReadOptions options)
        : base(options.Securities ?? new Dictionary<string, string>()) =>
        Lots = new(options.Lots, StringComparer.OrdinalIgnoreCase);

    /// <summary>Shares per contract.</summary>
    public Dictionary<string, decimal> Lots { get; }

    public bool IsEmpty => Count + Lots.Count == 0;

    /// <summary>The file is a chain, so no other file under the same first line need be searched for securities.</summary>
    public void RuleOut(TextFile file) => chainHeadings.Add(HeadingIn(file.Head));

    public bool RulesOut(string? heading) => heading is not null && chainHeadings.Contains(heading);

    /// <summary>The first line, unless it is too short or too long to go by.</summary>
    public static string? HeadingIn(ReadOnlySpan<byte> start) =>
        start.IndexOf((byte)'\n') is > 8 and < LongestHeading and var end ? Encoding.Latin1.GetString(start[..end]) : null;
}
