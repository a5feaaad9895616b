using System;
using Microsoft.EntityFrameworkCore.Migrations;
using Npgsql.EntityFrameworkCore.PostgreSQL.Metadata;

#nullable disable

namespace CorpActions.Migrations
{
    /// <inheritdoc />
    public partial class Initial : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.EnsureSchema(
                name: "store");

            migrationBuilder.CreateTable(
                name: "documents",
                schema: "store",
                columns: table => new
                {
                    underlying = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    seq = table.Column<long>(type: "bigint", nullable: false),
                    document_id = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    revision = table.Column<int>(type: "integer", nullable: false),
                    venue = table.Column<string>(type: "text", nullable: true),
                    ex_date = table.Column<DateOnly>(type: "date", nullable: true),
                    status = table.Column<string>(type: "text", nullable: false),
                    headline = table.Column<string>(type: "text", nullable: false),
                    content_hash = table.Column<byte[]>(type: "bytea", nullable: false),
                    decided_hash = table.Column<byte[]>(type: "bytea", nullable: false),
                    message_id = table.Column<Guid>(type: "uuid", nullable: false),
                    journal_seq = table.Column<long>(type: "bigint", nullable: false),
                    rulebook_seq = table.Column<long>(type: "bigint", nullable: false),
                    facts = table.Column<long[]>(type: "bigint[]", nullable: false),
                    program_version = table.Column<string>(type: "text", nullable: false),
                    decided_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    type = table.Column<string>(type: "text", nullable: false),
                    body = table.Column<string>(type: "text", nullable: false),
                    backfill = table.Column<bool>(type: "boolean", nullable: false),
                    hash = table.Column<byte[]>(type: "bytea", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_documents", x => new { x.underlying, x.seq });
                });

            migrationBuilder.CreateTable(
                name: "ex_dates",
                schema: "store",
                columns: table => new
                {
                    underlying = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    ex_date = table.Column<DateOnly>(type: "date", nullable: false),
                    version = table.Column<long>(type: "bigint", nullable: false),
                    backfill = table.Column<bool>(type: "boolean", nullable: false),
                    announced_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    decide_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    value_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    valuation_attempts = table.Column<int>(type: "integer", nullable: false),
                    trace_parent = table.Column<string>(type: "text", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_ex_dates", x => new { x.underlying, x.ex_date });
                });

            migrationBuilder.CreateTable(
                name: "heads",
                schema: "store",
                columns: table => new
                {
                    underlying = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    journal_seq = table.Column<long>(type: "bigint", nullable: false),
                    journal_hash = table.Column<byte[]>(type: "bytea", nullable: false),
                    document_seq = table.Column<long>(type: "bigint", nullable: false),
                    document_hash = table.Column<byte[]>(type: "bytea", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_heads", x => x.underlying);
                });

            migrationBuilder.CreateTable(
                name: "journal",
                schema: "store",
                columns: table => new
                {
                    underlying = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    seq = table.Column<long>(type: "bigint", nullable: false),
                    family = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    key = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    date = table.Column<DateOnly>(type: "date", nullable: true),
                    revision = table.Column<int>(type: "integer", nullable: false),
                    content_hash = table.Column<byte[]>(type: "bytea", nullable: false),
                    original = table.Column<byte[]>(type: "bytea", nullable: true),
                    source = table.Column<string>(type: "text", nullable: false),
                    received_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    type = table.Column<string>(type: "text", nullable: false),
                    body = table.Column<string>(type: "text", nullable: false),
                    backfill = table.Column<bool>(type: "boolean", nullable: false),
                    hash = table.Column<byte[]>(type: "bytea", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_journal", x => new { x.underlying, x.seq });
                });

            migrationBuilder.CreateTable(
                name: "snapshot_positions",
                schema: "store",
                columns: table => new
                {
                    underlying = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    journal_seq = table.Column<long>(type: "bigint", nullable: false),
                    series_ordinal = table.Column<int>(type: "integer", nullable: false),
                    ordinal = table.Column<int>(type: "integer", nullable: false),
                    account = table.Column<string>(type: "text", nullable: false),
                    @long = table.Column<long>(name: "long", type: "bigint", nullable: false),
                    @short = table.Column<long>(name: "short", type: "bigint", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_snapshot_positions", x => new { x.underlying, x.journal_seq, x.series_ordinal, x.ordinal });
                });

            migrationBuilder.CreateTable(
                name: "snapshot_series",
                schema: "store",
                columns: table => new
                {
                    underlying = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    journal_seq = table.Column<long>(type: "bigint", nullable: false),
                    ordinal = table.Column<int>(type: "integer", nullable: false),
                    is_call = table.Column<bool>(type: "boolean", nullable: false),
                    expiry = table.Column<DateOnly>(type: "date", nullable: false),
                    strike = table.Column<decimal>(type: "numeric", nullable: false),
                    contract_size = table.Column<decimal>(type: "numeric", nullable: false),
                    open_interest = table.Column<long>(type: "bigint", nullable: false),
                    series_id = table.Column<string>(type: "text", nullable: true),
                    root = table.Column<string>(type: "text", nullable: true),
                    version = table.Column<int>(type: "integer", nullable: false),
                    is_american = table.Column<bool>(type: "boolean", nullable: false),
                    cash_deliverable = table.Column<decimal>(type: "numeric", nullable: false),
                    deliverable_unknown = table.Column<bool>(type: "boolean", nullable: false),
                    settlement_price = table.Column<decimal>(type: "numeric", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_snapshot_series", x => new { x.underlying, x.journal_seq, x.ordinal });
                });

            migrationBuilder.CreateTable(
                name: "outbox",
                schema: "store",
                columns: table => new
                {
                    id = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    underlying = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    document_seq = table.Column<long>(type: "bigint", nullable: false),
                    queued_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    trace_parent = table.Column<string>(type: "text", nullable: true),
                    attempts = table.Column<int>(type: "integer", nullable: false),
                    retry_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    sent_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    routed = table.Column<bool>(type: "boolean", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_outbox", x => x.id);
                    table.ForeignKey(
                        name: "fk_outbox_documents_underlying_document_seq",
                        columns: x => new { x.underlying, x.document_seq },
                        principalSchema: "store",
                        principalTable: "documents",
                        principalColumns: new[] { "underlying", "seq" },
                        onDelete: ReferentialAction.Restrict);
                });

            migrationBuilder.CreateIndex(
                name: "ix_documents_document_id_revision",
                schema: "store",
                table: "documents",
                columns: new[] { "document_id", "revision" },
                unique: true);

            migrationBuilder.CreateIndex(
                name: "ix_documents_type_status_ex_date",
                schema: "store",
                table: "documents",
                columns: new[] { "type", "status", "ex_date" });

            migrationBuilder.CreateIndex(
                name: "ix_documents_underlying_ex_date",
                schema: "store",
                table: "documents",
                columns: new[] { "underlying", "ex_date" });

            migrationBuilder.CreateIndex(
                name: "ix_ex_dates_decide_at",
                schema: "store",
                table: "ex_dates",
                column: "decide_at",
                filter: "decide_at IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "ix_ex_dates_ex_date",
                schema: "store",
                table: "ex_dates",
                column: "ex_date");

            migrationBuilder.CreateIndex(
                name: "ix_ex_dates_value_at",
                schema: "store",
                table: "ex_dates",
                column: "value_at",
                filter: "value_at IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "ix_journal_content_hash",
                schema: "store",
                table: "journal",
                column: "content_hash",
                unique: true);

            migrationBuilder.CreateIndex(
                name: "ix_journal_underlying_family_date",
                schema: "store",
                table: "journal",
                columns: new[] { "underlying", "family", "date" });

            migrationBuilder.CreateIndex(
                name: "ix_journal_underlying_key",
                schema: "store",
                table: "journal",
                columns: new[] { "underlying", "key" },
                filter: "family IN ('Announcement', 'Decision', 'Rejection')");

            migrationBuilder.CreateIndex(
                name: "ix_outbox_underlying_document_seq",
                schema: "store",
                table: "outbox",
                columns: new[] { "underlying", "document_seq" });

            migrationBuilder.CreateIndex(
                name: "ix_outbox_unsent",
                schema: "store",
                table: "outbox",
                column: "id",
                filter: "sent_at IS NULL");

            migrationBuilder.Sql(SqlFile.Read("initial-audit-views.sql"));
            migrationBuilder.Sql(SqlFile.Read("initial-audit-comments.sql"));
            migrationBuilder.Sql(SqlFile.Read("initial-guards.sql"));
        }
    }
}
