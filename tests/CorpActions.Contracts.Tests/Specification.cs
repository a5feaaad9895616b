using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Schema;
using System.Xml.Linq;

namespace CorpActions.Contracts.Tests;

/// <summary>Generates docs/schemas from the contracts and their comments.</summary>
internal static class Specification
{
    private static readonly JsonSerializerOptions Indented = new(Wire.Options) { WriteIndented = true, NewLine = "\n" };

    private static readonly Dictionary<string, XElement> Summaries =
        XDocument.Load(Path.ChangeExtension(typeof(Wire).Assembly.Location, "xml"))
        .Descendants("member").ToDictionary(member => member.Attribute("name").Value[2..], member => member.Element("summary"));

    private static readonly Dictionary<string, string> RawExchanges = new()
    {
        ["mt564"] = "ISO 15022 MT564 messages, as text.",
        ["seev031"] = "ISO 20022 seev.031 notifications, as XML.",
        ["seev039"] = "ISO 20022 seev.039 cancellation advices, as XML.",
    };

    public static Dictionary<string, string> Files() => Wire.Types.Values
        .Select(type => (Name: type.Name + ".json", Content: SchemaOf(type)))
        .Append((Name: "asyncapi.json", Content: AsyncApi()))
        .ToDictionary(file => file.Name, file => file.Content.ToJsonString(Indented) + "\n");

    private static JsonObject SchemaOf(Type message)
    {
        var inbound = message.IsSubclassOf(typeof(Fact));
        var schema = Wire.Options.GetJsonSchemaAsNode(message, new JsonSchemaExporterOptions
        {
            TreatNullObliviousAsNonNullable = true,
            TransformSchemaNode = (context, node) => Described(context, node, inbound),
        }).AsObject();
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema.Insert(1, "title", message.Name);
        schema["properties"]["type"] = new JsonObject { ["const"] = message.Name };
        return schema;
    }

    private static JsonNode Described(JsonSchemaExporterContext context, JsonNode node, bool inbound)
    {
        var type = context.TypeInfo.Type;
        if (type == typeof(decimal) || type == typeof(decimal?))
        {
            node =
                new JsonObject { ["type"] = inbound ? new JsonArray("string", "number") : "string", ["pattern"] = @"^-?\d+(\.\d+)?$" };
        }

        if (type.IsAssignableTo(typeof(IReadOnlyDictionary<string, decimal>)))
            node["additionalProperties"] = new JsonObject { ["type"] = new JsonArray("string", "number") };
        var member = context.PropertyInfo?.AttributeProvider as System.Reflection.MemberInfo;
        if (node is JsonObject schema
            && Summary(member is null ? type.FullName : $"{member.DeclaringType}.{member.Name}") is { } summary)
        {
            schema.Insert(0, "description", summary);
        }

        return node;
    }

    private static string Summary(string member)
    {
        var parts = Summaries.GetValueOrDefault(member)?.Nodes().Select(node =>
            node is XElement element ? element.Attribute("cref")?.Value.Split('.')[^1] ?? element.Value : ((XText)node).Value);
        return parts is null
            ? null
            : string.Join(' ', string.Concat(parts).Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries));
    }

    private static JsonObject AsyncApi()
    {
        var (channels, operations) = (new JsonObject(), new JsonObject());
        void Add(string name, string exchange, bool inbound, JsonObject message)
        {
            var fanout = new JsonObject { ["name"] = exchange, ["type"] = "fanout", ["durable"] = true };
            channels[name] = new JsonObject
            {
                ["address"] = exchange,
                ["messages"] = new JsonObject { [name] = message },
                ["bindings"] = new JsonObject { ["amqp"] = new JsonObject { ["is"] = "routingKey", ["exchange"] = fanout } },
            };
            operations[name] = new JsonObject
            {
                ["action"] = inbound ? "receive" : "send",
                ["channel"] = new JsonObject { ["$ref"] = "#/channels/" + name },
            };
        }

        foreach (var type in Wire.Types.Values.Where(type => type != typeof(DeadlinePassed))
            .OrderBy(type => type.Name, StringComparer.Ordinal))
        {
            var message =
                new JsonObject { ["summary"] = Summary(type.FullName), ["payload"] = new JsonObject { ["$ref"] = $"./{type.Name}.json" } };
            Add(type.Name, Wire.ExchangeOf(type.Name), type.IsSubclassOf(typeof(Fact)), message);
        }

        foreach (var (name, summary) in RawExchanges)
        {
            Add(name, "corpactions." + name, inbound: true,
                new JsonObject { ["summary"] = summary, ["contentType"] = "text/plain" });
        }

        return new JsonObject
        {
            ["asyncapi"] = "3.0.0",
            ["info"] =
                new JsonObject { ["title"] = "CorpActions", ["version"] = typeof(Wire).Assembly.GetName().Version.ToString(3) },
            ["defaultContentType"] = "application/json",
            ["channels"] = channels,
            ["operations"] = operations,
        };
    }
}
