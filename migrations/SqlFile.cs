namespace CorpActions.Migrations;

/// <summary>The parts of a migration that EF Core cannot model. A released file is never edited.</summary>
internal static class SqlFile
{
    public static string Read(string name)
    {
        using var reader = new StreamReader(typeof(SqlFile).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
