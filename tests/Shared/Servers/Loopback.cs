using System.Net;
using System.Net.Sockets;

namespace CorpActions.Tests;

internal static class Loopback
{
    private static int last = 10_000 + (Environment.ProcessId % 90 * 100);

    /// <summary>Below the range that the kernel hands out, so that no outgoing connection takes it first.</summary>
    public static int FreePort()
    {
        for (var tries = 0; ; tries++)
        {
            var port = Interlocked.Increment(ref last);
            try
            {
                using var listener = new TcpListener(IPAddress.Loopback, port);
                listener.Start();
                return port;
            }
            catch (SocketException) when (tries < 1000)
            {
                // Taken: try the next.
            }
        }
    }
}
