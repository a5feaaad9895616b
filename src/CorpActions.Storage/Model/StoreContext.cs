using System.Data;
using Microsoft.EntityFrameworkCore.Storage;
using Npgsql;

namespace CorpActions.Storage.Model;

/// <summary>The tables. They are private to the program; the <c>audit</c> schema is their stable face.</summary>
public sealed class StoreContext(DbContextOptions<StoreContext> options) : DbContext(options)
{
    private const string Schema = "store";

    public DbSet<ChainHead> Heads => Set<ChainHead>();
    public DbSet<JournalEntry> Journal => Set<JournalEntry>();
    public DbSet<SeriesRow> SnapshotSeries => Set<SeriesRow>();
    public DbSet<PositionRow> SnapshotPositions => Set<PositionRow>();
    public DbSet<DocumentRow> Documents => Set<DocumentRow>();
    public DbSet<OutboxRow> Outbox => Set<OutboxRow>();
    public DbSet<ExDateRow> ExDates => Set<ExDateRow>();
    public DbSet<ReconciliationRow> ReconciliationsDue => Set<ReconciliationRow>();

    /// <summary>The highest revision of each document.</summary>
    public IQueryable<DocumentRow> Standing => Documents.AsNoTracking()
        .Where(row => !Documents.Any(next => next.DocumentId == row.DocumentId && next.Revision == row.Revision + 1));

    /// <summary>Open for as long as a transaction is.</summary>
    internal NpgsqlConnection Connection => (NpgsqlConnection)Database.GetDbConnection();

    /// <param name="throughPooler">Each transaction may run in another of the server's sessions.</param>
    public static DbContextOptions<StoreContext> Options(string connectionString, bool throughPooler = false) =>
        new DbContextOptionsBuilder<StoreContext>()
            .UseNpgsql(Sessions.Tuned(connectionString, throughPooler), postgres => postgres
                .MigrationsAssembly("CorpActions.Migrations").MigrationsHistoryTable("migrations", Schema))
            .AddInterceptors(throughPooler ? [new Sessions.SetForEachTransaction()] : [])
            .UseSnakeCaseNamingConvention().Options;

    /// <summary>One unchanging view of a live database, through which nothing can be written.</summary>
    public async Task<IDbContextTransaction> BeginReadingAsync(CancellationToken token)
    {
        var transaction = await Database.BeginTransactionAsync(IsolationLevel.RepeatableRead, token);
        await Database.ExecuteSqlRawAsync(Sessions.ForReading, token);
        ChangeTracker.QueryTrackingBehavior = QueryTrackingBehavior.NoTracking;
        return transaction;
    }

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder.HasDefaultSchema(Schema);
        modelBuilder.Entity<ChainHead>().HasKey(row => row.Underlying);

        var journal = modelBuilder.Entity<JournalEntry>();
        journal.HasKey(row => new { row.Underlying, row.Seq });
        journal.HasIndex(row => row.ContentHash).IsUnique();
        journal.HasIndex(row => new { row.Underlying, row.Family, row.Date });
        journal.HasIndex(row => new { row.Underlying, row.Key })
            .HasFilter("family IN ('Announcement', 'Decision', 'Rejection')");

        // No foreign keys: checking one for each of millions of rows would cost more than loading them. Verify checks.
        modelBuilder.Entity<SeriesRow>().HasKey(row => new { row.Underlying, row.JournalSeq, row.Ordinal });
        modelBuilder.Entity<PositionRow>()
            .HasKey(row => new { row.Underlying, row.JournalSeq, row.SeriesOrdinal, row.Ordinal });

        var documents = modelBuilder.Entity<DocumentRow>();
        documents.HasKey(row => new { row.Underlying, row.Seq });
        documents.HasIndex(row => new { row.DocumentId, row.Revision }).IsUnique();
        documents.HasIndex(row => new { row.Underlying, row.ExDate });
        documents.HasIndex(row => new { row.Type, row.Status, row.ExDate });

        var outbox = modelBuilder.Entity<OutboxRow>();
        outbox.HasOne(row => row.Document).WithMany().HasForeignKey(row => new { row.Underlying, row.DocumentSeq })
            .OnDelete(DeleteBehavior.Restrict);
        outbox.HasIndex(row => row.Id, "unsent").HasFilter("sent_at IS NULL").HasDatabaseName("ix_outbox_unsent");

        var exDates = modelBuilder.Entity<ExDateRow>();
        exDates.HasKey(row => new { row.Underlying, row.ExDate });
        exDates.HasIndex(row => row.ExDate);
        // Workers of the release before do not know the column.
        exDates.Property(row => row.ValuationSeries).HasDefaultValue(0).ValueGeneratedNever();
        exDates.HasIndex(row => row.DecideAt).HasFilter("decide_at IS NOT NULL");
        exDates.HasIndex(row => row.ValueAt).HasFilter("value_at IS NOT NULL");

        var reconciliations = modelBuilder.Entity<ReconciliationRow>();
        reconciliations.HasKey(row => new { row.Underlying, row.Venue, row.AsOf });
        reconciliations.HasIndex(row => new { row.Backfill, row.DueAt });
        reconciliations.Property(row => row.Venue).UseCollation("C");

        // Names are compared byte by byte: faster, and no upgrade of the system's locales can reorder an index.
        var names = modelBuilder.Model.GetEntityTypes().SelectMany(entity => entity.GetProperties())
            .Where(property => property.Name is "Underlying" or "Key" or "Family" or "DocumentId");
        foreach (var property in names)
            property.SetCollation("C");
    }
}
