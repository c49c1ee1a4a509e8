using System.Collections;
using System.Net.Sockets;
using System.Reflection;
using QuickFix;

namespace Venue.Gateway.Connections;

/// <summary>
/// QuickFIX/n's acceptor opens a socket with its first session, and closes it only if it was started. A test process
/// that starts many venues would keep one for each until a collection.
/// </summary>
internal static class UnusedListeners
{
    private const BindingFlags Any = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    public static void Close(ThreadedSocketAcceptor acceptor)
    {
        foreach (var descriptor in (Field(acceptor, "_socketDescriptorForAddress") as IDictionary)?.Values ?? Array.Empty<object>())
        {
            var reactor = descriptor.GetType().GetProperty("SocketReactor", Any)?.GetValue(descriptor);
            (Field(reactor, "_tcpListener") as TcpListener)?.Dispose();
        }
    }

    private static object? Field(object? owner, string name) => owner?.GetType().GetField(name, Any)?.GetValue(owner);
}
