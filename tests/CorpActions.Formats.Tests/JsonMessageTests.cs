using System.Text;

namespace CorpActions.Formats.Tests;

public class JsonMessageTests
{
    // Each is in canonical form.
    internal const string Close = """
        {"type":"ClosingPriceReported","underlying":"ALT","revision":1,"date":"2007-05-03","venue":"Eurex","close":"46.56","currency":"EUR","vwap":"47.1","volume":9,"official":true}
        """;

    internal const string Announcement = """
        {"type":"DividendAnnounced","underlying":"ALT","revision":2,"announcementId":"A","announcedOn":"2007-03-13","exDate":"2007-05-04","currency":"EUR","dividends":[{"kind":"special","amount":"33"},{"kind":"ordinary","amount":"1.3"}],"lastCumDate":"2007-05-03","fxRates":{"GBX":"68.2","USD":"1.36"},"venues":["Eurex","OCC"],"confirmed":false}
        """;

    internal const string Snapshot = """
        {"type":"OpenInterestReported","underlying":"ALT","revision":1,"venue":"Eurex","asOf":"2007-05-03","currency":"EUR","series":[{"right":"call","expiry":"2007-06-15","strike":"30","contractSize":"100","openInterest":7,"positions":[{"account":"A","long":7,"short":0},{"account":"B","long":0,"short":7}]},{"right":"put","expiry":"2007-06-15","strike":"65","contractSize":"100","openInterest":0,"version":1,"style":"european","cashDeliverable":"5","settlementPrice":"0"}]}
        """;

    internal const string Proposal = """
        {"type":"DecisionProposed","underlying":"ALT","revision":1,"decisionId":"D","venue":"Eurex","exDate":"2007-05-04","by":"ops1","reason":"<b>\"thin\"</b>","action":"setReferencePrice","value":"53.52","announcements":[{"announcementId":"A","revision":2}]}
        """;

    internal const string Valuation = """
        {"type":"ValuationInputsReported","underlying":"ALT","revision":1,"asOf":"2007-05-03","rate":"-0.005","volatility":"0.2","expectedDividends":[]}
        """;

    [Theory]
    [InlineData(Close)]
    [InlineData(Announcement)]
    [InlineData(Snapshot)]
    [InlineData(Proposal)]
    [InlineData(Valuation)]
    [InlineData("""{"type":"DecisionApproved","underlying":"A","revision":1,"decisionId":"D","by":"ops2"}""")]
    [InlineData("""{"type":"DeadlinePassed","underlying":"A","revision":1,"exDate":"2007-05-04"}""")]
    [InlineData("""
        {"type":"DividendCancelled","underlying":"A","revision":3,"announcementId":"A","cancelledOn":"2007-04-01"}
        """)]
    public void A_canonical_message_comes_back_byte_for_byte(string json) =>
        Assert.Equal(json, Read.Message(json).Json());

    [Theory]
    [InlineData(Close, "\"46.56\"", "46.5600")]
    [InlineData(Close, "\"46.56\"", "4656e-2")]
    [InlineData(Close, "Eurex", "EUREX")]
    [InlineData(Close, "\"ALT\"", "\" ALT \",\"note\":1,\"note\":2,\"strike\":[],\"strike\":0")]
    [InlineData(Close, "\"revision\":1", "\"revision\":null")]
    [InlineData(Close, "2007-05-03", "2007-05-03T00:00:00Z")]
    [InlineData(Announcement, "\"GBX\":\"68.2\",\"USD\":\"1.36\"", "\"usd\":1.36,\"GBp\":68.20")]
    [InlineData(Announcement, "\"Eurex\",\"OCC\"", "\"occ\",\"eurex\",\"OCC\"")]
    [InlineData(Announcement, "\"revision\"", "\"Revision\"")]
    [InlineData(Snapshot, "\"put\"", "\"PUT\",\"positions\":[]")]
    [InlineData(Proposal, "\"53.52\"", "53.520")]
    public void Another_spelling_gives_the_same_bytes(string json, string clean, string other) =>
        Assert.Equal(json, Read.Message(json.Replace(clean, other)).Json());

    [Theory]
    [InlineData(Close, "46.56", "46,56", "close: \"46,56\" is not a decimal")]
    [InlineData(Close, "46.56", "", "close: \"\" is not a decimal")]
    [InlineData(Close, "46.56", "46.560000000000000000000000000001", "is not a decimal")]
    [InlineData(Close, "\"46.56\"", "1e-40", "close: 1e-40 is not a decimal")]
    [InlineData(Close, "\"46.56\"", "null", "close: null is not allowed")]
    [InlineData(Close, "\"46.56\"", "-46.56", "close: -46.56 is negative")]
    [InlineData(Close, "\"46.56\"", "0", "close: 0 must be above zero")]
    [InlineData(Close, "\"46.56\"", "1e9", "close: 1e9 is too large")]
    [InlineData(Close, "\"46.56\"", "1,\"close\":2", "close: is given more than once")]
    [InlineData(Close, "\"close\"", "\"last\"", "close: is missing")]
    [InlineData(Close, "05-03", "02-30", "date: \"2007-02-30\" is not a date")]
    [InlineData(Close, "2007", "0001", "1900 to 2200")]
    [InlineData(Close, "Eurex", "Liffe", "venue: \"Liffe\" is not a known venue")]
    [InlineData(Close, "ALT", "A\\u0000", "underlying: \"A\\u0000\" holds a control character")]
    [InlineData(Close, "ALT", "A\\ud800", "is not valid Unicode")]
    [InlineData(Close, ":9", ":9.5", "volume: 9.5 is not a whole number")]
    [InlineData(Close, "\"revision\":1", "\"revision\":0", "revision: 0 must be at least 1")]
    [InlineData(Close, "ClosingPriceReported", "WindfallValued", "type: \"WindfallValued\" is not one of")]
    [InlineData(Close, "}", "", "not valid JSON at line 1")]
    [InlineData(Announcement, "\"1.3\"", "null", "dividends[1].amount: null")]
    [InlineData(Announcement, "03-13", "05-05", "announcedOn: \"2007-05-05\" is after the ex-date, 2007-05-04")]
    [InlineData(Announcement, "05-03", "05-04", "lastCumDate: \"2007-05-04\" is not before")]
    [InlineData(Announcement, "\"dividends\":", "\"dividends\":[],\"x\":", "dividends: [] is empty")]
    [InlineData(Announcement, "1.36", "0", "fxRates.USD: \"0\" must be above zero")]
    [InlineData(Announcement, "OCC", "X", "venues[1]: \"X\" is not a known venue")]
    [InlineData(Snapshot, "\"short\":7", "\"short\":-7", "series[0].positions[1].short: -7 is negative")]
    [InlineData(Snapshot, "\"put\"", "1", "series[1].right: 1 is not one of call, put")]
    [InlineData(Proposal, "setReferencePrice", "confirmBoth", "confirmBoth takes no value")]
    [InlineData(Proposal, "setReferencePrice", "dismissDuplicate", "value: \"53.52\" is not the id")]
    [InlineData(Valuation, "0.2", "20", "volatility: \"20\" is not within 0 to 5; write 5% as 0.05")]
    public void A_bad_value_is_named_and_the_bytes_are_kept(string json, string good, string bad, string reason)
    {
        var rejected = Assert.IsType<Rejected>(Read.Message(json.Replace(good, bad)));
        Assert.Contains(reason, rejected.Reason);
        Assert.Equal(json.Replace(good, bad), Encoding.UTF8.GetString(rejected.Original.Span));
    }

    [Fact]
    public void The_exchange_or_the_envelope_may_name_the_type_but_not_contradict_it()
    {
        var bare = Close.Replace("\"type\":\"ClosingPriceReported\",", "");
        var envelope = $$"""
            {"messageType":["urn:message:CorpActions.Contracts:Fact","urn:message:Their.Own:ClosingPriceReported"],
             "message":{{bare}}}
            """;
        Assert.Equal(Close, Read.Message(bare, "ClosingPriceReported").Json());
        Assert.Equal(Close, Read.Message(envelope).Json());
        Assert.Equal("type: is missing", Assert.IsType<Rejected>(Read.Message(bare)).Reason);
        Assert.Equal("ALT", Assert.IsType<Rejected>(Read.Message(Close, "DividendAnnounced")).Underlying);
        Assert.IsType<Rejected>(Read.Message(envelope, "DividendAnnounced"));
    }

    [Fact]
    public void An_accent_gives_one_name_however_it_was_typed() => Assert.Equal(
        Close.Replace("ALT", "\u00C4LT"), Read.Message(Close.Replace("ALT", "A\u0308LT")).Json());

    [Fact]
    public void Series_in_any_order_give_the_same_bytes_and_twins_are_both_kept()
    {
        var fact = (OpenInterestReported)Wire.Deserialize(Encoding.UTF8.GetBytes(Snapshot));
        OptionSeries[] series = [.. fact.Series, fact.Series[1], fact.Series[1] with { ContractSize = 101 }];
        Reading Reread(IEnumerable<OptionSeries> order) =>
            Inputs.ReadMessage(Wire.Serialize(fact with { Series = [.. order] }), null, "bus", Read.Options);

        Assert.Equal(Reread(series).Json(), Reread(series.Reverse()).Json());
        Assert.Equal(4, new[] { Reread(series) }.Fact<OpenInterestReported>().Series.Count);
    }

    [Theory]
    [InlineData("@\n\n@\r\n@")]
    [InlineData("[@,@,\n@]")]
    [InlineData("\uFEFF @@\r@\n")]
    public void A_file_holds_lines_or_an_array(string layout) =>
        Assert.Equal(3, Read.Text(layout.Replace("@", Snapshot.Replace(",", ",\n  "))).Facts<Fact>().Count);

    [Fact]
    public void A_line_cut_short_at_any_point_costs_only_itself()
    {
        for (var length = 1; length < Snapshot.Length; length++)
        {
            var readings = Read.Text($"{Close}\n{Snapshot[..length]}\n{Close}\n");
            Assert.Equal(2, readings.OfType<Accepted>().Count());
            Assert.Equal("file:2", Assert.Single(readings.OfType<Rejected>()).Location);
        }
    }

    [Fact]
    public void An_array_that_is_never_closed_is_reported() =>
        Assert.Contains("never closed", Assert.IsType<Rejected>(Read.Text($"[{Close},")[^1]).Reason);
}
