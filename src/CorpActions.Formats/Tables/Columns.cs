using System.Globalization;
using CorpActions.Formats.Checks;
using CorpActions.Formats.Tables.Spelling;

namespace CorpActions.Formats.Tables;

/// <summary>Where a layout's fields stand in a table, and what to take where the table does not say.</summary>
internal sealed class Columns
{
    private readonly int?[] positions = new int?[Words<Field>.Values.Length];
    private readonly string?[] defaults = new string?[Words<Field>.Values.Length];
    private readonly string[] units;

    public Columns(Table table, IEnumerable<Field> fields)
    {
        Table = table;
        units = [.. Enumerable.Range(0, table.Header.Row.Cells.Length).Select(table.Header.UnitOf)];
        foreach (var field in fields)
        {
            this[field] = table.Header.ColumnsOf(field) switch
            {
                [] => null,
                [var only] => only,
                var several => throw table.Bad(table.Header.Row, several[1], $"repeats column {several[0] + 1}"),
            };
        }

        var options = table.Options;
        var headedCurrency = positions.OfType<int>().Select(column => NumberText.CurrencyOf(units[column]));
        Default(Field.Underlying, table.Header.Ticker ?? options.Underlying);
        Default(Field.Venue, options.Venue);
        Default(Field.AsOf, options.AsOf);
        Default(Field.Currency, headedCurrency.FirstOrDefault(code => code is not null) ?? options.Currency);
        Default(Field.Revision, options.Revision);
    }

    public Table Table { get; }

    public int? this[Field field]
    {
        get => positions[(int)field];
        set => positions[(int)field] = value;
    }

    /// <summary>The command-line option that stands in for a column.</summary>
    public static string? OptionFor(Field field) => field switch
    {
        Field.Underlying or Field.Venue or Field.Currency or Field.Revision => $"--{Words<Field>.Names[(int)field]}",
        Field.AsOf => "--as-of",
        Field.ContractSize => "--contract-size",
        _ => null,
    };

    public static string? Invariant(object? value) => value switch
    {
        null => null,
        DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture),
    };

    public static ColumnType? TypeOf(Field field) => field switch
    {
        Field.AnnouncedOn or Field.ExDate or Field.LastCumDate or Field.PayDate or Field.CancelledOn or Field.AsOf
            or Field.Expiry or Field.Date => ColumnType.Date,
        Field.OpenInterest or Field.Volume or Field.Long or Field.Short or Field.Revision or Field.Version
            or Field.Year or Field.StrikeUnits => ColumnType.Count,
        Field.Amount or Field.Special or Field.Bonus or Field.Ordinary or Field.FxRate or Field.Strike
            or Field.ContractSize or Field.CashDeliverable or Field.SettlementPrice or Field.UnderlyingPrice
            or Field.Close or Field.Vwap or Field.Rate or Field.Volatility or Field.CashPerShare or Field.FairPrice
            => ColumnType.Number,
        _ => null,
    };

    /// <summary>An option never fills a blank in a column that groups rows: it could part a row from its group.</summary>
    public string? DefaultOf(Field field) =>
        field is Field.Underlying or Field.Venue or Field.AsOf && this[field] is not null ? null : defaults[(int)field];

    public string UnitOf(int column) => units[column];

    public void Default(Field field, object? value) => defaults[(int)field] = Invariant(value);

    public Cells Of(Row row) => new(this, row);

    /// <summary>Stops once, naming all that is missing, where otherwise every row would.</summary>
    public void Require(string what, params IEnumerable<Field> fields)
    {
        var missing = fields.Where(field => !Gives(field)).Select(field => $"no {Words<Field>.Names[(int)field]} column"
            + (OptionFor(field) is { } option ? $" (or pass {option})" : ""));
        if (string.Join(", ", missing) is { Length: > 0 } list)
            throw new BadInputException($"this table of {what} has {list}") { Line = Table.Header.Row.Line };
    }

    /// <summary>The columns of dates and numbers, to be settled before any row is read.</summary>
    public IEnumerable<(int, ColumnType, bool)> Typed(params Field[] inessential) =>
        from field in Words<Field>.Values
        where this[field] is not null && TypeOf(field) is not null
        select (this[field]!.Value, TypeOf(field)!.Value, !inessential.Contains(field));

    public void Settle() => Table.Conventions.Settle(Typed());

    private bool Gives(Field field) => this[field] is not null || DefaultOf(field) is not null
        || (field == Field.Underlying && (Gives(Field.Isin) || Gives(Field.Cusip)));
}
