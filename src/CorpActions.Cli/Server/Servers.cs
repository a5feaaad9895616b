using CorpActions.Service.Hosting;
using CorpActions.Storage;
using Microsoft.Extensions.Configuration;

namespace CorpActions.Cli.Server;

/// <summary>Commands find the servers where the service does: in the environment, or appsettings.json in this folder.</summary>
internal static class Servers
{
    public static ServiceSettings Settings() => ServiceSettings.From(new ConfigurationBuilder()
        .AddJsonFile(Path.GetFullPath("appsettings.json"), optional: true).AddEnvironmentVariables()
        .AddInMemoryCollection(Surroundings.Current.Settings).Build());

    public static Store Store()
    {
        // The JSON readers are built on another core while the database is reached.
        _ = Task.Run(() => Wire.Types.Values.Select(Wire.Options.GetTypeInfo).ToList());
        return Settings().OpenStore(TimeProvider.System);
    }
}
