using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;

namespace CorpActions.Service.Tests;

/// <summary>Stands between a worker and one of the test's own servers, on loopback, to cut the line or to add TLS.</summary>
internal sealed class Proxy : IDisposable
{
    /// <summary>The class and method numbers of AMQP's basic.ack.</summary>
    private static readonly byte[] BasicAck = [0, 60, 0, 80];

    private readonly TcpListener listener = new(IPAddress.Loopback, Loopback.FreePort());
    private readonly Func<Stream, Task<Stream>> greet;
    private readonly int target;
    private CancellationTokenSource line = new();
    private TaskCompletionSource swallowedAck;

    public Proxy(int target, Func<Stream, Task<Stream>> greet = null)
    {
        (this.target, this.greet) = (target, greet ?? Task.FromResult);
        listener.Start();
        _ = AcceptAsync();
    }

    public int Port => ((IPEndPoint)listener.LocalEndpoint).Port;

    public static async Task<Stream> TlsAsync(Stream client, X509Certificate2 certificate)
    {
        var tls = new SslStream(client);
#pragma warning disable CA5398 // The test is that a server which speaks only this version can be reached.
        await tls.AuthenticateAsServerAsync(certificate, false, System.Security.Authentication.SslProtocols.Tls13, false);
#pragma warning restore CA5398
        return tls;
    }

    /// <summary>Drops every open connection. New ones are served as usual.</summary>
    public void Cut()
    {
        Interlocked.Exchange(ref line, new CancellationTokenSource()).Cancel();
        swallowedAck = null;
    }

    /// <summary>Until the next cut, a connection goes mute at its first acknowledgement. Ends when one has.</summary>
    public Task SwallowAcksAsync() => (swallowedAck = new(TaskCreationOptions.RunContinuationsAsynchronously)).Task;

    public void Dispose()
    {
        listener.Dispose();
        line.Cancel();
    }

    private async Task AcceptAsync()
    {
        while (true)
            _ = RelayAsync(await listener.AcceptTcpClientAsync(), line.Token);
    }

    private async Task RelayAsync(TcpClient client, CancellationToken cut)
    {
        using var server = new TcpClient { NoDelay = true };
        using (client)
        {
            client.NoDelay = true;
            var near = await greet(client.GetStream());
            await server.ConnectAsync(IPAddress.Loopback, target, cut);
            await Task.WhenAny(ForwardAsync(near, server.GetStream(), cut), server.GetStream().CopyToAsync(near, cut));
        }
    }

    private async Task ForwardAsync(Stream client, Stream server, CancellationToken cut)
    {
        var buffer = new byte[1 << 16];
        while (await client.ReadAsync(buffer, cut) is > 0 and var length)
        {
            if (swallowedAck is { } swallowed && buffer.AsSpan(0, length).IndexOf(BasicAck) >= 0)
            {
                swallowed.TrySetResult();
                await Task.Delay(Timeout.Infinite, cut);
            }

            await server.WriteAsync(buffer.AsMemory(0, length), cut);
        }
    }
}
