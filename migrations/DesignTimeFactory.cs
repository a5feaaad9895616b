using CorpActions.Storage.Model;
using Microsoft.EntityFrameworkCore.Design;

namespace CorpActions.Migrations;

/// <summary>For <c>dotnet ef</c>, which needs the model but no database.</summary>
internal sealed class DesignTimeFactory : IDesignTimeDbContextFactory<StoreContext>
{
    public StoreContext CreateDbContext(string[] args) => new(StoreContext.Options("Host=localhost"));
}
