using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace CorpActions.Service.Tests.Web;

[Collection(typeof(SharedSite))]
public sealed class BrowserTests(Site site)
{
    private const string Name = "<img src=x><b class=\"own\">A/B&amp;</b>";
    private const string Reason = "</q><script class=\"own\">document.title='ran'</script> \"quoted\"";

    [Fact]
    public async Task One_operator_sets_the_price_of_a_held_altana_and_another_approves_it()
    {
        var first = await SignInAsync("operator-1");
        await first.Locator("#attention tr", new() { HasText = "held" })
            .GetByRole(AriaRole.Link, new() { Name = "ALT", Exact = true }).ClickAsync();
        await Expect(first.Locator("h1 .badge")).ToHaveTextAsync(["held", "abnormal close"]);
        Assert.EndsWith(" r1", (await first.Locator(".title .hint").First.InnerTextAsync()).Trim());
        await Expect(first.Locator(".figures")).ToContainTextAsync("0.25983208");
        await Expect(first.Locator("svg .suspect")).ToHaveTextAsync("Suspect close 46.56");
        await Expect(first.Locator("svg .first title", new() { HasText = "2007-05-04" }))
            .ToHaveTextAsync("2007-05-04: 54.60 EUR");

        await first.GetByLabel("Ruling").SelectOptionAsync("setReferencePrice");
        await first.GetByLabel("Price in EUR").FillAsync("53.52");
        await first.GetByLabel("Reason").FillAsync("The close was distorted.");
        await first.Keyboard.PressAsync("Enter");
        await Expect(first.Locator(".pending")).ToContainTextAsync("An operator other than operator-1 must approve this.");
        await Expect(first.Locator(".pending button")).ToHaveCountAsync(0);

        var second = await SignInAsync("operator-2");
        await second.Locator("#past tr", new() { HasText = "awaits approval" })
            .GetByRole(AriaRole.Link, new() { Name = "ALT" }).ClickAsync();
        await Expect(second.Locator(".pending")).ToContainTextAsync("factor: 0.25983208 → 0.35848334");
        await Expect(second.Locator("h1 .badge")).ToHaveTextAsync(["held", "abnormal close"]);
        await second.GetByRole(AriaRole.Button, new() { Name = "Approve as operator-2" }).ClickAsync();

        await Expect(second.Locator("h1 .badge")).ToHaveTextAsync(["final", "abnormal close"]);
        await Expect(second.Locator(".figures")).ToContainTextAsync("0.35848334");
        var terms = await site.Deployment.Bus.HearAsync<ContractTermsAdjusted>(
            it => it is { Underlying: "ALT", Status: TermsStatus.Final });
        Assert.Equal((0.35848334m, 53.52m), (terms.Factor, terms.ReferencePrice));
        Assert.Contains(terms.Working, step => step.Contains("by operator-1, approved by operator-2"));
        Assert.Empty(site.Chromium.Errors);
    }

    [Fact]
    public async Task Markup_in_a_name_or_a_reason_shows_as_text_in_the_console()
    {
        (await site.Producer.PostAsync(Site.Simple(Name))).Expect(200);
        (await site.Producer.PostAsync(About(Name, Close(-1)), "?name=" + Uri.EscapeDataString(Name))).Expect(422);
        var page = await SignInAsync("operator-1");
        await page.GetByRole(AriaRole.Searchbox).FillAsync(Name);
        await page.GetByRole(AriaRole.Searchbox).PressAsync("Enter");
        // Polled, since a wait for the navigation event can begin just after it.
        await Eventually.TrueAsync(() => Task.FromResult(page.Url.Contains("?search=")), () => page.Url);
        await AssertTextAsync(page, "#past", Name);

        await page.Locator("#past a").ClickAsync();
        await page.GetByLabel("Ruling").SelectOptionAsync("waiveThreshold");
        await page.GetByLabel("Reason").FillAsync(Reason);
        await page.GetByLabel("Reason").PressAsync("Enter");
        await AssertTextAsync(page, ".pending", Reason);
        await AssertTextAsync(page, "h1", Name);

        await page.GetByRole(AriaRole.Link, new() { Name = "Input" }).ClickAsync();
        await AssertTextAsync(page, "#page", Name);
    }

    [Fact]
    public async Task The_report_needs_no_other_file_and_shows_markup_as_text()
    {
        using var scratch = new Scratch();
        var ruling = Ruling(DecisionAction.SetReferencePrice, "40");
        var facts = scratch.Write(
            "facts.jsonl", [.. Site.Simple(Name),
                .. About(Name, (DecisionProposed)ruling[0] with { Reason = Reason }, ruling[1])]);
        var (report, terms, windfalls) =
            (scratch.PathOf("report.html"), scratch.PathOf("terms.csv"), scratch.PathOf("windfalls.csv"));
        (await Tool.RunAsync(
            "run", facts, "samples/altana", "--report", report, "--terms-csv", terms, "--windfalls-csv", windfalls))
            .Succeeded();

        var page = await site.Chromium.OpenAsync(new Uri(report).AbsoluteUri);
        await AssertTextAsync(page, "#adjustment-0 h1", Name);
        await AssertTextAsync(page, "#adjustment-0 .working", Reason);
        await Expect(page.Locator("#adjustment-1 .figures")).ToContainTextAsync("0.25983208");
        await Expect(page.Locator("#adjustment-1 svg")).ToHaveCountAsync(3);
        await Expect(page.Locator(".figures").First).ToHaveCSSAsync("display", "flex");
        await Expect(page.Locator("form, [src], [href]:not([href^='#']):not([href^='data:'])")).ToHaveCountAsync(0);
        Assert.Contains(
            File.ReadLines(terms),
            line => line.StartsWith("ALT,Eurex,2007-05-04,final,,proportional,0.25983208", StringComparison.Ordinal));
        Assert.Contains(File.ReadLines(windfalls),
            line => line.StartsWith("ALT,Eurex,2007-05-04,valued", StringComparison.Ordinal));
    }

    private async Task AssertTextAsync(IPage page, string selector, string text)
    {
        await Expect(page.Locator(selector)).ToContainTextAsync(text);
        await Expect(page.Locator(".own, img, script")).ToHaveCountAsync(0);
        Assert.Empty(site.Chromium.Errors);
    }

    private async Task<IPage> SignInAsync(string name)
    {
        var page = await site.Chromium.OpenAsync(site.Service.Url);
        await page.GetByLabel("Access key").FillAsync(Site.Keys[name].Secret);
        await page.Keyboard.PressAsync("Enter");
        await Expect(page.Locator(".who")).ToContainTextAsync(name);
        return page;
    }
}
