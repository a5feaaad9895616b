using Microsoft.Playwright;

namespace CorpActions.Service.Tests.Web;

/// <summary>The Chromium on PATH, started when a test first needs it.</summary>
public sealed class Chromium : IAsyncDisposable
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome"];
    private IPlaywright playwright;
    private IBrowser browser;

    /// <summary>What the pages have complained of, such as a breach of the content security policy.</summary>
    public List<string> Errors { get; } = [];

    /// <summary>A window with cookies of its own.</summary>
    public async Task<IPage> OpenAsync(string url)
    {
        playwright ??= await Playwright.CreateAsync();
        browser ??= await playwright.Chromium.LaunchAsync(new()
        {
            ExecutablePath = Find(),
            Args = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update",
                "--disable-sync"],
        });
        var page = await browser.NewPageAsync();
        page.SetDefaultTimeout((float)Eventually.Patience.TotalMilliseconds);
        Assertions.SetDefaultExpectTimeout((float)Eventually.Patience.TotalMilliseconds);
        page.Console += (_, message) => Errors.AddRange(message.Type == "error" ? [message.Text] : []);
        await page.GotoAsync(url);
        return page;
    }

    public async ValueTask DisposeAsync()
    {
        await (browser?.DisposeAsync() ?? default);
        playwright?.Dispose();
    }

    private static string Find() => Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator)
        .SelectMany(folder => Names.Select(name => Path.Combine(folder, name))).FirstOrDefault(File.Exists)
        ?? throw new InvalidOperationException("There is no chromium on PATH. scripts/test installs it.");
}
