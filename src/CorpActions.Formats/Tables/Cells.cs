using CorpActions.Formats.Checks;
using CorpActions.Formats.Tables.Mapping;
using CorpActions.Formats.Tables.Spelling;

namespace CorpActions.Formats.Tables;

/// <summary>One row, read by field. A value that the layout sets beats the cell, which beats the default.</summary>
internal sealed class Cells(Columns columns, Row row) : Fields
{
    private Dictionary<Field, string?>? derived;

    public Row Row => row;
    public Columns Columns => columns;
    public Table Table => columns.Table;

    /// <summary>Gives a field a value worked out from other cells, or with null makes it absent.</summary>
    public void Set(Field field, object? value) => (derived ??= [])[field] = Columns.Invariant(value);

    /// <summary>The cell's text, or null when the table has no such column or the cell is blank.</summary>
    public string? Cell(Field field)
    {
        if (columns[field] is not { } column)
            return null;
        if (column > 0 && !Table.IsAligned(row))
        {
            var counts = $"has {row.Cells.Length} cells, but the header has {Table.Header.Row.Width}";
            throw new BadInputException($"line {row.Line}: {counts}") { Line = row.Line };
        }

        var text = columns.Meaning(field, row[column]);
        if (text is [>= '0' and <= '9', ..])
            return text;
        var isNoValue = field is Field.Close or Field.Vwap or Field.OpenInterest or Field.SettlementPrice
            or Field.Bid or Field.Ask or Field.Volume && columns.IsVendors && Synonyms.IsVendorsBlank(text);
        return isNoValue || Synonyms.IsBlank(text, Columns.TypeOf(field) is null) ? null : text;
    }

    /// <summary>Whether these fields surely read as they do in another row, whose cells share their strings.</summary>
    public bool Repeats(Cells other, params ReadOnlySpan<Field> fields)
    {
        if (derived is not null || other.derived is not null || row.IsNumber is not null || !Table.IsAligned(row))
            return false;
        foreach (var field in fields)
        {
            if (columns[field] is { } column && !ReferenceEquals(row[column], other.Row[column]))
                return false;
        }

        return Table.IsAligned(other.Row);
    }

    /// <summary>The underlying by name, or else by ISIN or CUSIP as for a notice.</summary>
    public string Underlying()
    {
        var options = Table.Options;
        if (Cell(Field.Underlying) is not null)
            return AsTheUserSpells(RequiredText(Field.Underlying));
        var (isin, cusip) = (Text(Field.Isin), Text(Field.Cusip));
        if ((isin ?? cusip) is not { } id || (options.Securities is null && options.Underlying is not null))
            return AsTheUserSpells(RequiredText(Field.Underlying));
        return options.Securities is null
            ? id
            : Securities.Find(options.Securities, isin, cusip) ?? throw Bad(
                isin is null ? Field.Cusip : Field.Isin, "is not in the securities table; add it there and retry");
    }

    public override bool? Flag(Field field) =>
        RawText(field) is { } word ? Synonyms.Flag(word) ?? throw UnknownWord(field, ["true", "false"]) : null;

    public override T? Word<T>(Field field)
    {
        if (RawText(field) is not { } text)
            return null;
        return Named<T>(Synonyms.Meaning(field, text)) ?? throw UnknownWord(field, Words<T>.Names);
    }

    public BadInputException UnknownWord(Field field, string[] ours) => Bad(
        field,
        $"is not one of {string.Join(", ", ours)}" + (columns[field] is { } column && !IsDerived(field)
            ? $"; say which with {Rule.Advice(Verb.Word, $"{field.Name()}:{row[column]}=WORD")}, "
                + $"or pass {Table.Advice(Verb.Skip, column, row)}"
            : ""));

    public override long OpenInterest(decimal size) => InContracts(base.OpenInterest(size), Field.OpenInterest, size);

    /// <summary>A count of contracts, from a column that may be in shares.</summary>
    public long InContracts(long count, Field field, decimal lot)
    {
        if (columns.UnitOf(field) != Unit.Shares)
            return count;
        return lot is { Scale: 0 } and >= 1 && Math.DivRem(count, (long)lot) is (var lots, 0) ? lots
            : lot >= 1 && count % lot == 0 ? (long)(count / lot)
            : throw Bad(field, $"shares is no whole number of lots of {Decimals.Print(lot)}");
    }

    /// <summary>Contracts held: above zero when long, and below when short.</summary>
    public long? Signed(Field field) => Count(field, least: -999_999_999_999);

    public override BadInputException Bad(Field field, string problem)
    {
        if (columns[field] is { } column && Cell(field) is not null)
            return Table.Bad(row, column, problem);
        var source = IsDerived(field) ? null : columns.FallbackOf(field)?.Source;
        source ??= $"line {row.Line}, {field.Name()}";
        return new($"{source}: {BadInputException.Quote(RawText(field) ?? "")} {problem}") { Line = row.Line };
    }

    public override BadInputException Missing(Field field) => columns[field] is { } column
        ? Table.Bad(row, column, row[column].Length == 0 ? "is empty" : "is no value, and one is required")
        : new($"line {row.Line}: there is no {field.Name()} column") { Line = row.Line };

    protected override string? RawText(Field field) =>
        IsDerived(field) ? derived![field] : Cell(field) ?? columns.DefaultOf(field);

    protected override decimal? RawNumber(Field field)
    {
        if (IsDerived(field) || Cell(field) is not { } text)
            return RawText(field) is { } given ? Exact(field, given) : null;

        var column = columns[field]!.Value;
        var unit = "";
        var value = row.HoldsNumber(column)
            ? Exact(field, text)
            : Chosen(field, NumberText.Read(text, out unit), ColumnType.Number, "is not a number");
        unit = unit.Length > 0 ? unit : columns.SignOf(column);
        if (columns.UnitOf(field) is Unit.Hundredths or Unit.Thousandths && unit != "%")
            value = Decimals.Trimmed(value / (columns.UnitOf(field) == Unit.Hundredths ? 100 : 1000));
        if (unit.Length == 0)
            return value;
        if (field is Field.Rate or Field.Volatility)
            return unit == "%" ? Percent(field, value, column) : throw Bad(field, "is not an amount of money");
        if (unit == "%" || Columns.TypeOf(field) != ColumnType.Number
            || field is Field.ContractSize or Field.Multiplier or Field.OldShares or Field.NewShares or Field.Shares)
        {
            throw Bad(field, $"cannot be in {unit}");
        }

        return field != Field.FxRate && Currency(Field.Currency) is { } currency && !NumberText.Fits(unit, currency)
            ? throw Bad(field, $"is in {unit}, but the currency is {currency}")
            : value;
    }

    protected override DateOnly? RawDate(Field field)
    {
        if (RawText(field) is not { } raw)
            return null;
        var text = TimeText.Spelled(raw);
        var day = Chosen(field, DateText.Read(text), ColumnType.Date, "is not a date; write a real day, such as 2007-05-04");
        return Table.Options.TimeZone is { } zone && columns[field] is { } column && day.Year is > 1 and < 9999
            && TimeText.Read(text)?.DayIn(zone, day, Table.Conventions.IsUtc(column)) is { } local
                ? local
                : day;
    }

    private bool IsDerived(Field field) => derived?.ContainsKey(field) == true;

    private decimal Exact(Field field, string text) =>
        Decimals.TryParseExact(text, out var value) ? value : throw Bad(field, "is not a number");

    /// <summary>A worksheet keeps 5% as 0.05, so under a heading in percent a small number could be either.</summary>
    private decimal Percent(Field field, decimal value, int column) => row.HoldsNumber(column) && Math.Abs(value) < 1
        ? throw Bad(field, "may or may not be in percent; drop the % from the heading, and write 5% as 0.05")
        : Decimals.Trimmed(value / 100);

    private T Chosen<T>(Field field, TwoWays<T> ways, ColumnType type, string unreadable)
        where T : struct, IEquatable<T>
    {
        var way = columns[field] is { } column ? Table.Conventions.Of(column) : null;
        return ways.Under(way) ?? throw Bad(field, ways switch
        {
            { IsUnreadable: true } => unreadable,
            { IsAmbiguous: true } => Conventions.Ambiguity(type),
            _ when type == ColumnType.Date => "has day and month in another order than the rest of its column",
            _ => "has another decimal mark than the rest of its column",
        });
    }

    /// <summary>With --underlying BRK.B, a file's BRKB or Stooq's BRK-B.US is that share. Any other name stays.</summary>
    private string AsTheUserSpells(string name) => Table.Options.Underlying is { } given && given != name
        && ColumnNames.Plain(given) == ColumnNames.Plain(name is [.. var bare, '.', 'U', 'S'] ? bare : name)
            ? given
            : name;
}
