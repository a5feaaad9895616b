using CorpActions.Formats.Checks;

namespace CorpActions.Formats.Tables.Layouts;

/// <summary>The reference table that maps ISINs and CUSIPs to underlyings.</summary>
internal static class SecuritiesTable
{
    /// <summary>Adds the table to <paramref name="securities"/>, and gives its bad rows. It holds no facts.</summary>
    public static List<Reading> Read(Table table, Dictionary<string, string> securities)
    {
        var columns = new Columns(table, [Field.Underlying, Field.Isin, Field.Cusip]);
        columns.Default(Field.Underlying, null);
        var rejections = new List<Reading>();
        foreach (var cells in table.Rows().Select(columns.Of))
        {
            try
            {
                var underlying = cells.RequiredText(Field.Underlying);
                var hasIsin = Add(cells, Field.Isin, underlying, securities);
                if (!Add(cells, Field.Cusip, underlying, securities) && !hasIsin)
                    throw cells.Missing(columns[Field.Isin] is null ? Field.Cusip : Field.Isin);
            }
            catch (BadInputException bad)
            {
                rejections.Add(table.Reject(bad, [cells.Row], null));
            }
        }

        return rejections;
    }

    private static bool Add(Cells cells, Field field, string underlying, Dictionary<string, string> securities)
    {
        if (cells.Text(field)?.ToUpperInvariant() is not { } id)
            return false;
        // A spreadsheet takes a CUSIP such as 037833100 for a number, and drops its zero.
        if (field == Field.Cusip && id.All(char.IsAsciiDigit))
            id = id.PadLeft(9, '0');
        // Check digits are not tested: ISO's own examples get them wrong.
        if (field == Field.Isin ? id.Length != 12 : id.Length is not (8 or 9) || id.Contains('+'))
            throw cells.Bad(field, field == Field.Isin ? "is not a 12-character ISIN" : "is not a 9-character CUSIP");
        return securities.TryAdd(id, underlying) || securities[id] == underlying
            ? true
            : throw cells.Bad(field, $"is already listed for {BadInputException.Quote(securities[id])}");
    }
}
