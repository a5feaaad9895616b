namespace CorpActions.Domain;

internal static class Currencies
{
    public const string Pounds = "GBP";
    public const string Pence = "GBX";

    /// <summary>Units of <paramref name="to"/> per unit of <paramref name="from"/>, or null when none is given.</summary>
    public static decimal? Rate(string from, string to, IReadOnlyDictionary<string, decimal>? rates = null) =>
        (from, to) switch
        {
            _ when from == to => 1m,
            (Pounds, Pence) => 100m,
            (Pence, Pounds) => 0.01m,
            _ when rates is null => null,
            _ when rates.TryGetValue(to, out var rate) => rate,
            (_, Pence) when rates.TryGetValue(Pounds, out var rate) => rate * 100m,
            (_, Pounds) when rates.TryGetValue(Pence, out var rate) => rate / 100m,
            _ => null,
        };
}
