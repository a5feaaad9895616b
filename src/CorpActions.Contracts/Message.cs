using System.Text.Json.Serialization;

namespace CorpActions.Contracts;

/// <summary>Anything that travels on the bus.</summary>
public abstract record Message
{
    private protected Message()
    {
    }

    /// <summary>The name of the message, which is the name of its record.</summary>
    [JsonPropertyOrder(-9)]
    public string Type => GetType().Name;
}
