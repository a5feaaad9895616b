using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;

namespace CorpActions.Contracts.Tests;

public class WireTests
{
    private static readonly string Schemas = Repository.PathOf("docs/schemas");

    /// <summary>
    /// One message of each type, with every field. Programs are written against these: only ever add to them.
    /// </summary>
    private static readonly Dictionary<string, string> Pinned =
        File.ReadLines(Repository.PathOf("tests/CorpActions.Contracts.Tests/pinned.jsonl"))
        .ToDictionary(line => (string)JsonNode.Parse(line)["type"]);

    public static TheoryData<string> Types => [.. Wire.Types.Keys];

    [Theory]
    [MemberData(nameof(Types))]
    public void Each_message_keeps_its_json_and_fits_its_schema(string type)
    {
        var schema = File.ReadAllText(Path.Combine(Schemas, type + ".json"));
        bool Fits(string json) => JsonSchema.FromText(schema).Evaluate(JsonDocument.Parse(json).RootElement).IsValid;

        Assert.Equal(Pinned[type],
            Encoding.UTF8.GetString(Wire.Serialize(Wire.Deserialize(Encoding.UTF8.GetBytes(Pinned[type])))));
        Assert.True(Fits(Pinned[type]));
        Assert.False(Fits(Pinned[type].Replace("\"underlying\"", "\"share\"")));
        Assert.Equal(JsonNode.Parse(schema)["properties"].AsObject().Select(each => each.Key),
            JsonNode.Parse(Pinned[type]).AsObject().Select(each => each.Key));
    }

    [Theory]
    [InlineData("DividendAnnounced", "corpactions.dividend-announced")]
    [InlineData("ContractTermsAdjusted", "corpactions.contract-terms-adjusted")]
    public void An_exchange_is_the_type_in_kebab_case(string type, string exchange) =>
        Assert.Equal(exchange, Wire.ExchangeOf(type));

    [Fact]
    public void A_decimal_comma_is_never_read_as_a_thousands_mark() => Assert.Throws<JsonException>(() =>
        Wire.Deserialize("""{"type":"ClosingPriceReported","underlying":"ALT","date":"2007-05-03","close":"46,56"}"""u8));

    [Fact]
    public void The_published_schemas_are_those_that_the_contracts_give() =>
        Assert.Equal(Specification.Files(),
            Directory.GetFiles(Schemas).ToDictionary(file => Path.GetFileName(file), File.ReadAllText));

    [Fact(Explicit = true)]
    public void Write_the_schemas()
    {
        foreach (var (name, content) in Specification.Files())
            File.WriteAllText(Path.Combine(Schemas, name), content);
        The_published_schemas_are_those_that_the_contracts_give();
    }
}
