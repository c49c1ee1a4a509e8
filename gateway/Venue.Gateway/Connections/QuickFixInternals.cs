using System.Collections;
using System.Net.Sockets;
using System.Reflection;
using System.Runtime.CompilerServices;
using QuickFix;

namespace Venue.Gateway.Connections;

/// <summary>
/// All that the gateway reaches for inside QuickFIX/n. Each throws if a new version lacks the member.
/// </summary>
internal static class QuickFixInternals
{
    private const BindingFlags Any = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    /// <summary>It has the heartbeat timers, and the messages that wait behind a gap.</summary>
    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_state")]
    public static extern ref SessionState StateOf(Session session);

    /// <summary>
    /// An acceptor opens a socket with its first session, and closes it only if it was started. A test process that
    /// starts many venues would keep one for each until a collection.
    /// </summary>
    public static void CloseUnusedListeners(ThreadedSocketAcceptor acceptor)
    {
        foreach (var descriptor in ((IDictionary)Member(acceptor, "_socketDescriptorForAddress")).Values)
            ((TcpListener)Member(Member(descriptor, "SocketReactor"), "_tcpListener")).Dispose();
    }

    private static object Member(object owner, string name) =>
        owner.GetType().GetField(name, Any)?.GetValue(owner)
        ?? owner.GetType().GetProperty(name, Any)?.GetValue(owner)
        ?? throw new MissingMemberException(owner.GetType().FullName, name);
}
