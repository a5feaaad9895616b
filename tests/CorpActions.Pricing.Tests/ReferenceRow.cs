using System.Globalization;

namespace CorpActions.Pricing.Tests;

/// <summary>A row of one of the files in the Reference folder.</summary>
internal sealed class ReferenceRow(string line, Dictionary<string, string> cells)
{
    public static ReferenceRow[] Read(string file)
    {
        var lines = File.ReadAllLines(Repository.PathOf($"tests/CorpActions.Pricing.Tests/Reference/{file}"));
        var header = lines[0].Split(',');
        return [.. lines.Skip(1).Select(line => new ReferenceRow(line, header.Zip(line.Split(',')).ToDictionary()))];
    }

    public string this[string column] => cells.GetValueOrDefault(column, "");

    public Option Option => new(
        this["right"] == "put" ? Right.Put : Right.Call, Choice<Exercise>("style"), Number("strike"), Number("years"));

    public Market Market => new(Choice<PriceModel>("model"), Number("spot"), Number("rate"), Number("volatility"))
    {
        Cash = Number("cash"),
        Dividends = [.. this["dividends"].Split(';', StringSplitOptions.RemoveEmptyEntries)
            .Select(pair => pair.Split(':')).Select(pair => new Dividend(Parse(pair[0]), Parse(pair[1])))],
        Special = new(Number("special_years"), Number("special"), Choice<Adjustment>("adjustment")),
    };

    public double Number(string column) => this[column] == "" ? 0 : Parse(this[column]);

    public override string ToString() => line;

    private T Choice<T>(string column)
        where T : struct => this[column] == "" ? default : Enum.Parse<T>(this[column].Replace("-", ""), true);

    private static double Parse(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
