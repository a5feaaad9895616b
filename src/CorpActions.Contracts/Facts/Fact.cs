using System.Text.Json.Serialization;

namespace CorpActions.Contracts;

/// <summary>Something that others tell CorpActions. It is stored, and never changed.</summary>
public abstract record Fact : Message
{
    private protected Fact()
    {
    }

    /// <summary>The share, under the same name in every message. Letter case matters.</summary>
    [JsonPropertyOrder(-8)]
    public required string Underlying { get; init; }

    /// <summary>For one key the highest revision wins. The same revision with other content is a conflict.</summary>
    [JsonPropertyOrder(-7)]
    public int Revision { get; init; } = 1;
}
