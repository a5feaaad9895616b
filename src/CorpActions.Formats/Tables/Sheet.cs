namespace CorpActions.Formats.Tables;

/// <summary>The rows of a CSV file or a worksheet, none of them blank. They can be enumerated again.</summary>
/// <param name="Separator">The file's own. Rejected rows are kept with it.</param>
internal sealed record Sheet(string Name, IEnumerable<Row> Rows, char Separator);

/// <param name="Cells">Trimmed.</param>
/// <param name="IsNumber">A worksheet's cells that hold a number, which is written here with a decimal point.</param>
internal sealed record Row(long Line, string[] Cells, bool[]? IsNumber = null)
{
    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    /// <summary>The cells up to the last that is not empty.</summary>
    public int Width { get; } = Array.FindLastIndex(Cells, static cell => cell.Length > 0) + 1;

    public int FilledCells => Cells.Count(cell => cell.Length > 0);

    public bool HoldsNumber(int column) => IsNumber is not null && column < IsNumber.Length && IsNumber[column];

    public Row WithoutEmptyCells() => new(Line, Array.FindAll(Cells, cell => cell.Length > 0));

    public override string ToString() => string.Join(' ', WithoutEmptyCells().Cells);
}
