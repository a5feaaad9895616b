namespace CorpActions.Formats.Tests;

public sealed class PathTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_folder_is_read_in_order_with_its_securities_first()
    {
        Directory.CreateDirectory(scratch.PathOf("b"));
        scratch.Write("a.txt", Read.Sample("altana.mt564"));
        scratch.Write("b/closes", JsonMessageTests.Close);
        scratch.Write("z.csv", Read.Sample("securities.csv"));
        scratch.Write("README.md", "not input");
        scratch.Write(".hidden", "not input");
        var progress = new Fractions();

        var facts = Inputs.ReadPaths([scratch.Folder], Read.Options, progress).Facts<Fact>();

        Assert.Equal(["NoticeReceived", "NoticeReceived", "ClosingPriceReported"], facts.Select(each => each.Type));
        Assert.All(facts, each => Assert.Equal("ALT", each.Underlying));
        Assert.Equal(progress.Order(), progress);
        Assert.Equal(1, progress[^1]);
    }

    [Fact]
    public void Securities_are_found_behind_many_chains_that_share_their_headings()
    {
        foreach (var day in Enumerable.Range(10, 12))
        {
            scratch.Write($"chain-{day}.csv", "underlying,venue,asOf,currency,right,expiry,strike,openInterest\n"
                + $"XYZ,Eurex,2024-06-{day},EUR,call,2024-09-20,50,7\n");
        }

        scratch.Write("z.csv", "underlying,contractSize\nXYZ,250\n");

        var snapshots = Inputs.ReadPaths([scratch.Folder], Read.Options).Facts<OpenInterestReported>();

        Assert.Equal(Enumerable.Range(10, 12).Select(day => (day, 250m)),
            snapshots.Select(each => (each.AsOf.Day, each.Series.Single().ContractSize)));
    }

    [Fact]
    public void A_missing_file_is_rejected_and_the_rest_is_read()
    {
        string[] paths = [scratch.PathOf("none"), scratch.Write("close", JsonMessageTests.Close)];
        var readings = Inputs.ReadPaths(paths, Read.Options).ToList();

        Assert.Equal("there is no such file or folder", Assert.IsType<Rejected>(readings[0]).Reason);
        Assert.IsType<Accepted>(readings[1]);
    }

    [Fact]
    public void Only_files_hold_rulebooks()
    {
        const string Rulebook = """{"venue":"MEFF","type":"Rulebook"}""";
        var path = scratch.Write("meff.json", Rulebook);
        scratch.Write("other.json", """{"note":{"type":"Rulebook"}}""");

        Assert.Equal($"{path}:1", Assert.Single(Inputs.FindRulebooks([scratch.Folder])).Location);
        Assert.IsType<RulebookFound>(Assert.Single(Read.Text(Rulebook)));
        Assert.IsType<Rejected>(Read.Message(Rulebook));
    }

    [Fact]
    public void Securities_go_by_ISIN_or_CUSIP_and_have_one_underlying_each()
    {
        var good = scratch.Write("good", "Ticker;CUSIP;ISIN\nAAPL;37833100;\nALT;;de0007600801\n");
        var bad = scratch.Write("bad", "isin,underlying\nDE0007600801,ALT\nDE0007600801,VOW\n");

        Assert.Equal(
            new Dictionary<string, string> { ["037833100"] = "AAPL", ["DE0007600801"] = "ALT" },
            Inputs.ReadSecurities(good));
        Assert.Contains("already listed", Assert.Throws<FormatException>(() => Inputs.ReadSecurities(bad)).Message);
        Assert.Throws<FormatException>(() => Inputs.ReadSecurities(scratch.Write("json", JsonMessageTests.Close)));
        Assert.Equal($"{bad}:3", Inputs.ReadPaths([bad], Read.Options).ToList().Rejection().Location);
    }

    private sealed class Fractions : List<double>, IProgress<double>
    {
        public void Report(double value) => Add(value);
    }
}
