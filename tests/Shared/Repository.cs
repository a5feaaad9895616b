namespace CorpActions.Tests;

/// <summary>Finds files in the checkout that the running test or benchmark was built from.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(string relativePath) => Path.GetFullPath(Path.Combine(Root, relativePath));

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "CorpActions.sln")))
            folder = folder.Parent ?? throw new InvalidOperationException("Run this from a checkout.");
        return folder.FullName;
    }
}
