using System.Text.RegularExpressions;
using CorpActions.Formats.Checks;

namespace CorpActions.Formats.Tables;

/// <summary>A row taken as the names of the columns.</summary>
internal sealed partial class Header
{
    private readonly string[] names;

    /// <param name="below">A few of the rows under it. OSI symbols are known by sight, under any heading.</param>
    public Header(Row row, IReadOnlyList<Row> below)
    {
        Row = row;
        names = Array.ConvertAll(row.Cells, cell => ColumnNames.Plain(Unit().Replace(cell, "")));
        SymbolColumns = [.. Enumerable.Range(0, names.Length)
            .Where(column => below.Any(each => OsiSymbol.Parse(each[column]) is not null))];

        var lengths = below.Select(each => each.Cells.Length).Where(length => length >= row.Width).ToList();
        RowLength = Math.Max(row.Cells.Length, lengths.Count > 1 ? lengths.Min() : 0);

        // yfinance heads its dates "Price", and puts "Ticker" and "Date" on two more lines.
        if (names[0] == "price" && below is [{ Cells: ["Ticker", var ticker, ..] }, ..])
            (names[0], Ticker) = ("date", ticker);
    }

    public Row Row { get; }
    public int[] SymbolColumns { get; }

    /// <summary>The most cells that a row may have. Some exports end every row but the header with a separator.</summary>
    public int RowLength { get; }

    /// <summary>The share that a second line of the header names.</summary>
    public string? Ticker { get; }

    public bool Has(Field field) => ColumnsOf(field).Length > 0;

    /// <param name="name">As <see cref="ColumnNames.Plain"/> gives it.</param>
    public bool Has(string name) => names.Contains(name);

    public bool HasAny(params Field[] fields) => fields.Any(Has);

    /// <summary>True when every heading is our own name for one of these fields.</summary>
    public bool HasOnlyOwnNames(Field[] fields) =>
        names.All(name => name is "" or "type" || fields.Any(field => ColumnNames.Of(field)[0] == name));

    /// <summary>The columns under the field's best name.</summary>
    public int[] ColumnsOf(Field field) => ColumnNames.Of(field)
        .Select(name => ColumnsOf(name).Where(c => field != Field.Underlying || !SymbolColumns.Contains(c)).ToArray())
        .FirstOrDefault(columns => columns.Length > 0) ?? [];

    public IEnumerable<int> ColumnsOf(string name) => Enumerable.Range(0, names.Length).Where(c => names[c] == name);

    /// <summary>The currency or percent sign after a heading, as in "Close (EUR)". Empty when there is none.</summary>
    public string UnitOf(int column) => Unit().Match(Row[column]).Groups["unit"].Value;

    [GeneratedRegex(@"(?<=\w)[ _(\[]{1,4}(?:in )?(?<unit>[$€£₹]|(?i:USD|EUR|GBP|GBX|CHF|CAD|AUD|INR|JPY))[)\]]?$"
        + @"|(?<=\w)[ _(\[]{0,4}(?:in )?(?<unit>%)[)\]]?$")]
    private static partial Regex Unit();
}
