using System.IO.Compression;
using System.Text;
using Generated = CorpActions.Tests.Tables;

namespace CorpActions.Formats.Tests;

public class LimitTests
{
    [Fact]
    public void A_message_is_at_most_16_MiB()
    {
        var large = JsonMessageTests.Close.Replace("}", new string(' ', 16 << 20) + "}");
        var readings = Read.Text($"{large}\n{JsonMessageTests.Close}");

        Assert.Contains("16 MiB", Assert.IsType<Rejected>(readings[0]).Reason);
        Assert.IsType<Accepted>(readings[1]);
        Assert.Contains("16 MiB", Assert.IsType<Rejected>(Read.Message(large)).Reason);
    }

    [Fact]
    public void A_snapshot_is_at_most_30000_series()
    {
        static List<Reading> Table(int rows) => Read.Text(
            "symbol,oi\n" + string.Concat(Enumerable.Range(1, rows).Select(i => $"EXM240419C{i:00000000},1\n")),
            Read.Vendor);

        var largest = Table(30_000).Fact<OpenInterestReported>();
        var larger = Wire.Serialize(largest with { Series = [.. largest.Series, largest.Series[0]] });

        Assert.Single(Read.Bytes(Wire.Serialize(largest)).Facts<Fact>());
        Assert.Contains("30000 series", Read.Bytes(larger).Rejection().Reason);
        Assert.Contains("30000 series", Table(30_001).Rejection().Reason);
    }

    [Theory]
    [InlineData("{\"a\":", "[", "depth")]
    [InlineData("", "<a>", "nested deeper")]
    [InlineData(":16R:GENL\n", ":16R:LINK\n", "nested deeper")]
    [InlineData("underlying,date,close\nA,2007-05-03,1", ",", "1000 columns")]
    [InlineData("underlying,date,close\nA,2007-05-03,", "1234567890123456789012", "1 MiB")]
    public void Depth_and_width_are_bounded(string start, string repeated, string reason) => Assert.Contains(
        reason, Read.Text(start + string.Concat(Enumerable.Repeat(repeated, 200_000))).Rejection().Reason);

    [Fact]
    public void A_workbook_is_refused_before_it_is_unpacked()
    {
        using var file = new MemoryStream();
        using (var zip = new ZipArchive(file, ZipArchiveMode.Create))
        using (var part = zip.CreateEntry("xl/worksheets/sheet1.xml", CompressionLevel.Fastest).Open())
            part.Write(new byte[65 << 20]);

        Assert.Contains("64 MiB", Read.Bytes(file.ToArray()).Rejection().Reason);
    }

    [Fact]
    public void Long_files_give_their_first_fact_long_before_their_end()
    {
        var lines = Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat(JsonMessageTests.Close + "\n", 10_000)));
        foreach (var bytes in new[] { lines, Generated.OpenInterest(12_000), Generated.Closes(20_000) })
        {
            using var file = new MemoryStream(bytes);
            Assert.IsType<Accepted>(Inputs.ReadFile(file, "file", Read.Options).First());
            Assert.InRange(file.Position, 1, file.Length / 3);
        }
    }
}
