namespace CorpActions.Service.Tests.Audit;

public sealed class VerifyTests(SharedServers shared) : ServiceTest(shared)
{
    private const string Alt = "WHERE underlying = 'ALT'";
    private int copies;

    [Fact]
    public async Task A_superusers_edit_deletion_or_insertion_is_named_and_a_cut_tail_shows_against_a_digest()
    {
        await AuditHistory.LoadAsync(Deployment);
        var digest = Scratch.Write("digest.jsonl", (await Deployment.RunAsync("verify", "--digest")).Succeeded().Output);
        (await Deployment.RunAsync("verify", "--against", digest)).Succeeded();

        var found = await VerifyAfterAsync($"""
            UPDATE store.journal SET received_at = received_at - interval '1 day' {Alt} AND seq = 4;
            DELETE FROM store.documents {Alt} AND seq = 2;
            UPDATE store.snapshot_positions SET long = 11 WHERE account = 'fund';
            UPDATE store.documents SET body = replace(body, 'XYZ', 'ZYX') WHERE underlying = 'XYZ' AND seq = 1;
            DELETE FROM store.journal WHERE underlying = '' AND seq = 5;
            """);
        Assert.Equal(1, found.ExitCode);
        Assert.Matches("journal of \"ALT\": row 4 .* was changed", found.Output);
        Assert.Contains("documents of \"ALT\": row 2 was removed", found.Output);
        Assert.Contains("snapshot rows of \"XYZ\": position 0 was changed", found.Output);
        Assert.Matches("documents of \"XYZ\": row 1 .* was changed", found.Output);
        Assert.Contains("journal of \"\": row 5 was removed", found.Output);

        found = await VerifyAfterAsync($"""
            CREATE TEMP TABLE forged AS SELECT * FROM store.journal WHERE underlying = 'XYZ' AND seq = 10;
            UPDATE forged SET seq = 11, content_hash = 'x';
            INSERT INTO store.journal SELECT * FROM forged;
            DELETE FROM store.snapshot_series {Alt} AND ordinal = 3;
            DELETE FROM store.ex_dates {Alt};
            DELETE FROM store.outbox {Alt} AND document_seq = 1;
            """);
        Assert.Equal(1, found.ExitCode);
        Assert.Matches("journal of \"XYZ\": row 11 .* was inserted", found.Output);
        Assert.Contains("snapshot rows of \"ALT\": series 3 was removed", found.Output);
        Assert.Contains("ex-dates of \"ALT\": 2007-05-04 was removed", found.Output);
        Assert.Contains("outbox of \"ALT\": the record of sending document row 1 was removed", found.Output);

        const string CutTail = $"""
            DELETE FROM store.journal {Alt} AND seq = 9;
            UPDATE store.heads SET (journal_seq, journal_hash) = (SELECT seq, hash FROM store.journal {Alt} AND seq = 8) {Alt};
            """;
        Assert.Equal(0, (await VerifyAfterAsync(CutTail)).ExitCode);
        found = await VerifyAfterAsync(CutTail, "--against", digest);
        Assert.Equal(1, found.ExitCode);
        Assert.Contains("journal of \"ALT\": row 9 was removed", found.Output);
        Assert.Equal(2, (await Deployment.RunAsync("verify", "--against", Scratch.Write("empty", ""))).ExitCode);
    }

    /// <summary>Tampers with a copy of the database, with its triggers switched off.</summary>
    private async Task<ToolResult> VerifyAfterAsync(string tampering, params string[] options)
    {
        var copy = $"{Deployment.Name}_{++copies}";
        // PostgreSQL copies no database that has a session, and a pool may have kept one.
        await Deployment.QueryAsync(
            $"SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = '{Deployment.Name}'",
            database: "postgres");
        await Deployment.QueryAsync($"CREATE DATABASE {copy} TEMPLATE {Deployment.Name}", database: "postgres");
        await Deployment.QueryAsync("SET session_replication_role = replica;" + tampering, database: copy);
        Deployment.Settings["ConnectionStrings__Postgres"] = Deployment.Servers.Postgres(copy, Deployment.ServiceUser);
        return await Deployment.RunAsync(["verify", .. options]);
    }
}
