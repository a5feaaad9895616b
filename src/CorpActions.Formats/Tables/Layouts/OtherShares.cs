using CorpActions.Contracts;
using CorpActions.Formats.Checks;
using CorpActions.Formats.Tables.Spelling;

namespace CorpActions.Formats.Tables.Layouts;

/// <summary>The rest of a basket in one cell, as our CSV output writes it: "12 USO + 0.5 XYZ".</summary>
internal static class OtherShares
{
    public static List<Holding>? Read(Cells cells) =>
        cells.Text(Field.OtherShares, maxLength: 1_000) is { } text ? Listed(cells, text) : null;

    private static List<Holding> Listed(Cells cells, string text) =>
    [
        .. text.Replace('\u00A0', ' ').Split(" + ", StringSplitOptions.TrimEntries).Select(part => Holding(cells, part))
            .OrderBy(each => each.Security, StringComparer.Ordinal),
    ];

    private static Holding Holding(Cells cells, string part)
    {
        if (part.Split(' ', 2, StringSplitOptions.TrimEntries) is not [var count, var security]
            || NumberText.Read(count, out var unit) is not { IsUnreadable: false } ways || unit.Length > 0
            || security.AsSpan().ContainsAny("+,;") || security.Split(' ').SkipLast(1).Any(word => word.Any(char.IsDigit)))
        {
            throw cells.Bad(Field.OtherShares, "is not a list of shares such as 12 USO + 0.5 XYZ");
        }

        var table = cells.Table;
        var mark = (Way?)table.Options.DecimalMark ?? (table.IsCommaSeparated && count.Contains('.') ? Way.First : null);
        var holding = cells.Columns.Of(cells.Row);
        holding.Set(Field.Security, security);
        holding.Set(Field.Shares, ways.Under(ways.IsAmbiguous ? mark : null)
            ?? throw cells.Bad(Field.OtherShares, Conventions.Ambiguity(ColumnType.Number)));
        return FactParts.Holding(holding);
    }
}
