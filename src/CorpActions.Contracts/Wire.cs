using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace CorpActions.Contracts;

/// <summary>How messages are named and written on the bus.</summary>
public static class Wire
{
    /// <summary>Camel case, ISO dates, decimals written as strings, and absent values left out.</summary>
    public static JsonSerializerOptions Options { get; } = CreateOptions();

    /// <summary>Every message, by the name in its <c>type</c> field.</summary>
    public static IReadOnlyDictionary<string, Type> Types { get; } = typeof(Message).Assembly.GetExportedTypes()
        .Where(type => type.IsSubclassOf(typeof(Message)) && !type.IsAbstract)
        .ToDictionary(type => type.Name);

    /// <summary>The exchange for a type: <c>corpactions.dividend-announced</c> for <c>DividendAnnounced</c>.</summary>
    public static string ExchangeOf(string type) => "corpactions." + JsonNamingPolicy.KebabCaseLower.ConvertName(type);

    /// <summary>The message as UTF-8 JSON.</summary>
    public static byte[] Serialize(Message message) =>
        JsonSerializer.SerializeToUtf8Bytes(message, message.GetType(), Options);

    /// <summary>Reads what CorpActions wrote. It checks no values, so it is not for other people's input.</summary>
    /// <exception cref="JsonException">The JSON is not a message that this version knows.</exception>
    public static Message Deserialize(ReadOnlySpan<byte> json)
    {
        var name = TypeNameIn(json);
        return name is not null && Types.TryGetValue(name, out var type)
            ? (Message)JsonSerializer.Deserialize(json, type, Options)!
            : throw new JsonException($"\"{name}\" is not a known message type.");
    }

    private static string? TypeNameIn(ReadOnlySpan<byte> json)
    {
        var reader = new Utf8JsonReader(json);
        reader.Read();
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            if (reader.ValueTextEquals("type"u8))
                return reader.Read() && reader.TokenType == JsonTokenType.String ? reader.GetString() : null;
            reader.Skip();
        }

        return null;
    }

    private static JsonSerializerOptions CreateOptions()
    {
        var options = new JsonSerializerOptions
        {
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
            Converters = { new DecimalAsString() },
        };
        options.MakeReadOnly();
        return options;
    }

    /// <summary>Many JSON readers turn a number into a binary float, which would change the terms.</summary>
    private sealed class DecimalAsString : JsonConverter<decimal>
    {
        private const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;

        public override decimal Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            if (reader.TokenType == JsonTokenType.Number)
                return reader.GetDecimal();
            return reader.TokenType == JsonTokenType.String
                && decimal.TryParse(reader.ValueSpan, Plain, CultureInfo.InvariantCulture, out var value)
                    ? value
                    : throw new JsonException();
        }

        public override void Write(Utf8JsonWriter writer, decimal value, JsonSerializerOptions options)
        {
            // Digits need no escaping, so the writer is spared the search.
            Span<byte> text = stackalloc byte[34];
            value.TryFormat(text[1..], out var length, default, CultureInfo.InvariantCulture);
            text[0] = text[length + 1] = (byte)'"';
            writer.WriteRawValue(text[..(length + 2)], skipInputValidation: true);
        }
    }
}

/// <summary>Named on each enum, so that any System.Text.Json client reads and writes the same words.</summary>
internal sealed class CamelCase<T>() : JsonStringEnumConverter<T>(JsonNamingPolicy.CamelCase, false)
    where T : struct, Enum;
