using System.Text;

namespace CorpActions.Formats.Tests;

/// <summary>Short ways to read text and look at the outcome.</summary>
internal static class Read
{
    public static ReadOptions Options { get; } = new() { Venues = ["OCC", "CDCC", "Eurex", "ASX", "NSE"] };

    /// <summary>For vendors' files, which name no share or no day.</summary>
    public static ReadOptions Vendor { get; } = Options with { Underlying = "EXM", AsOf = new(2024, 3, 14) };

    public static Reading Message(string json, string type = null) =>
        Inputs.ReadMessage(Encoding.UTF8.GetBytes(json), type, "bus", Options);

    public static List<Reading> Text(string text, ReadOptions options = null) =>
        Bytes(Encoding.UTF8.GetBytes(text), options);

    public static List<Reading> Bytes(byte[] bytes, ReadOptions options = null) =>
        [.. Inputs.ReadFile(new MemoryStream(bytes), "file", options ?? Options)];

    public static List<Reading> Real(string path, ReadOptions options = null) =>
        [.. Inputs.ReadPaths([RealData.PathOf(path)], options ?? Options)];

    public static string Sample(string name) => File.ReadAllText(Repository.PathOf($"samples/formats/{name}"));

    public static string Fixture(string name) =>
        File.ReadAllText(Repository.PathOf($"tests/CorpActions.Formats.Tests/Fixtures/{name}"));

    /// <summary>The facts of one type. Fails on any rejection.</summary>
    public static List<T> Facts<T>(this IEnumerable<Reading> readings)
        where T : Fact
    {
        var all = readings.ToList();
        Assert.Empty(all.OfType<Rejected>().Select(each => $"{each.Location}: {each.Reason}"));
        return [.. all.OfType<Accepted>().Select(each => each.Fact).OfType<T>()];
    }

    public static T Fact<T>(this IEnumerable<Reading> readings)
        where T : Fact => Assert.Single(readings.Facts<T>());

    /// <summary>The only rejection. Fails on any fact.</summary>
    public static Rejected Rejection(this List<Reading> readings)
    {
        Assert.Empty(readings.OfType<Accepted>());
        return Assert.Single(readings.OfType<Rejected>());
    }

    public static string Remarks(this IEnumerable<Reading> readings) =>
        string.Join('\n', readings.OfType<Remark>().Select(each => each.Text));

    public static string Json(this IEnumerable<Reading> readings) =>
        string.Join('\n', readings.Facts<Fact>().Select(fact => Encoding.UTF8.GetString(Wire.Serialize(fact))));

    public static string Json(this Reading reading) => new[] { reading }.Json();
}
