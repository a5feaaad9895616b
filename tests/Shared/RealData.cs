namespace CorpActions.Tests;

/// <summary>Other publishers' files, which may lie beside the checkout but never in it.</summary>
internal static class RealData
{
    /// <summary>Skips the calling test when the folder is absent, and fails it instead in CI.</summary>
    public static string PathOf(string relativePath)
    {
        var folder = Repository.PathOf("../shared/data");
        if (!Directory.Exists(folder))
        {
            const string Reason = "The third-party files in ../shared/data are not beside this checkout.";
            Assert.False(Environment.GetEnvironmentVariable("CI") == "true", Reason);
            Assert.Skip(Reason);
        }

        return Path.Combine(folder, relativePath);
    }
}
