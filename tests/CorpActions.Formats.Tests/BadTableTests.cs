using System.Text;

namespace CorpActions.Formats.Tests;

public class BadTableTests
{
    private const string OtherShare = "VOW,Eurex,2007-05-03,EUR,call,2007-06-15,90,100,1,american,1.5\n";

    private static readonly string Snapshot = Read.Fixture("open-interest.csv");

    [Theory]
    [InlineData("42.5", "abc", "line 3, column 7 \"strike\": \"abc\" is not a number")]
    [InlineData("42.5", "", "line 3, column 7 \"strike\": is empty")]
    [InlineData("42.5", "(42.5)", "is negative")]
    [InlineData("42.5", "$42.5", "is in $, but the currency is EUR")]
    [InlineData("42.5", "42,5", "line 3: has 12 cells, but the header has 11")]
    [InlineData(",42.5", "", "line 3: has 10 cells")]
    [InlineData(",1250,", ",12.5,", "is not a whole number")]
    [InlineData("03,EUR,put,2007-06", "33,EUR,put,2007-06", "\"2007-05-33\" is not a date")]
    [InlineData("EUR,put,2007-06", "USD,put,2007-06", "\"USD\" differs from line 2")]
    [InlineData("Eurex,2007-05-03,EUR,put,2007-06", "Eurx,2007-05-03,EUR,put,2007-06", "is not a known venue")]
    public void A_snapshot_with_a_bad_row_is_not_taken_in_part(string good, string bad, string reason)
    {
        var readings = Read.Text(Snapshot.Replace(good, bad) + OtherShare);

        Assert.Equal("VOW", Assert.Single(readings.OfType<Accepted>()).Fact.Underlying);
        Assert.Contains(readings, each => each is Rejected { Location: "file:3", Underlying: "ALT" });
        Assert.All(readings.OfType<Rejected>(), rejected =>
        {
            Assert.Contains(reason, rejected.Reason);
            Assert.Empty(Read.Bytes(rejected.Original.ToArray()).OfType<Accepted>());
        });
    }

    [Fact]
    public void The_rejected_rows_can_be_mended_and_read_alone()
    {
        var rejected = Read.Text(Snapshot.Replace("42.5", "abc") + OtherShare).OfType<Rejected>().Single();
        var mended = Encoding.UTF8.GetString(rejected.Original.Span).Replace("abc", "42.5");
        Assert.Equal(Read.Text(Snapshot).Json(), Read.Text(mended).Json());
    }

    [Fact]
    public void A_row_with_no_underlying_could_be_any_snapshot_s() =>
        Assert.Empty(Read.Text(Snapshot + OtherShare + OtherShare[3..], Read.Vendor).OfType<Accepted>());

    [Fact]
    public void A_snapshot_s_rows_need_not_be_together()
    {
        var lines = Snapshot.Split('\n').ToList();
        lines.Insert(2, OtherShare);
        var snapshots = Read.Text(string.Join('\n', lines)).Facts<OpenInterestReported>();
        Assert.Equal([("VOW", 1), ("ALT", 3)], snapshots.Select(each => (each.Underlying, each.Series.Count)));
    }

    [Fact]
    public void A_slip_in_an_underlying_is_pointed_out() => Assert.Contains(
        "\"ALT\" and \"alt\" are taken as different", Read.Text(Snapshot + OtherShare.Replace("VOW", "alt")).Remarks());

    [Fact]
    public void A_bare_decimal_comma_cannot_hide_in_a_blank_last_cell()
    {
        var readings = Read.Text("underlying,date,close,volume\nALT,2007-05-03,46,56,\nALT,2007-05-02,51.8,");
        Assert.Contains("has 5 cells", Assert.IsType<Rejected>(readings[0]).Reason);
        Assert.Equal(2, Read.Text("underlying,date,close\nA,2007-05-03,46,\nA,2007-05-02,51,").Facts<Fact>().Count);
    }

    [Fact]
    public void A_bad_close_costs_only_itself()
    {
        var readings = Read.Text(Read.Fixture("closes.csv").Replace("1051.8", "\"51,8\""));
        Assert.Equal(2, readings.OfType<Accepted>().Count());
        Assert.Contains("another decimal mark", Assert.Single(readings.OfType<Rejected>()).Reason);
    }

    [Theory]
    [InlineData("bonus,0.50", "special,33", "repeats an earlier row")]
    [InlineData("bonus", "cash", "\"cash\" is not one of special, bonus, ordinary")]
    [InlineData("05-04,EUR,bonus", "05-07,EUR,bonus", "\"2007-05-07\" differs from line 2")]
    [InlineData("kind", "note", "no kind column")]
    [InlineData("currency", "amount", "repeats column 5")]
    [InlineData("EUR,bonus", "EUR,\"bonus", "line 3: a quotation mark is never closed")]
    public void An_announcement_is_never_guessed_at(string good, string bad, string reason) =>
        Assert.Contains(reason, Read.Text(Read.Sample("altana.csv").Replace(good, bad)).Rejection().Reason);

    [Theory]
    [InlineData("", "the file is empty")]
    [InlineData("a,b\n1,2", "it begins \"a,b\"")]
    [InlineData("underlying,date,close\n", "a header and no rows")]
    [InlineData("Date,Close\n2007-05-03,1", "(or pass --underlying)")]
    [InlineData("Date,Adj Close\n2007-05-03,1", "only an adjusted close")]
    [InlineData("symbol,date,strike,expiry,close\nA,2007-05-03,30,2007-06-15,1", "no openInterest column")]
    [InlineData("symbol,oi\nEXM240419C00040000,5", "(or pass --as-of)")]
    [InlineData("symbol,strike,oi,date\nEXM240419C00040000,45,5,2024-03-14", "\"45\" does not match the symbol")]
    [InlineData("PK\u0003\u0004 and no more", "no readable xlsx")]
    public void A_table_that_cannot_be_read_says_what_it_needs(string table, string reason) =>
        Assert.Contains(reason, Read.Text(table).Rejection().Reason);
}
