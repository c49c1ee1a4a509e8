using System.Net.Sockets;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Venue.Gateway.Sockets;

/// <summary>
/// Linux's epoll, which lets the thread that wakes be the one that reads. .NET's own sockets pass each read through two
/// more threads, and that takes longer than matching an order.
/// </summary>
internal sealed partial class Epoll : IPoller
{
    private const int CloseOnExec = 0x80000;
    private const int NonBlocking = 0x800;
    private const int AddOperation = 1;
    private const int RemoveOperation = 2;
    private const int HasInput = 1;
    private const int Interrupted = 4;
    private const int MostEvents = 256;
    private const long WakeToken = -1;

    /// <summary>An event is a mask and a token. Only x86 packs the two together.</summary>
    private static readonly int TokenOffset =
        RuntimeInformation.ProcessArchitecture is Architecture.X64 or Architecture.X86 ? 4 : 8;

    private static readonly int EventLength = TokenOffset + sizeof(long);

    private readonly SafeFileHandle _epoll = Opened(CreateEpoll(CloseOnExec));
    private readonly SafeFileHandle _wake = Opened(CreateCounter(0, CloseOnExec | NonBlocking));
    private readonly byte[] _events = new byte[MostEvents * EventLength];
    private readonly long[] _tokens = new long[MostEvents];

    public Epoll() => Control(AddOperation, _wake, WakeToken);

    public void Add(SafeSocketHandle socket, long token) => Control(AddOperation, socket, token);

    public void Remove(SafeSocketHandle socket) => Control(RemoveOperation, socket, token: 0);

    public ReadOnlySpan<long> Wait(int millis)
    {
        var events = WaitForEvents(_epoll, _events, MostEvents, millis);
        if (events < 0 && Marshal.GetLastPInvokeError() != Interrupted)
            throw LastError();

        var ready = 0;
        for (var i = 0; i < events; i++)
        {
            var token = BitConverter.ToInt64(_events, (i * EventLength) + TokenOffset);
            if (token == WakeToken)
                _ = TakeCount(_wake, out _);
            else
                _tokens[ready++] = token;
        }

        return _tokens.AsSpan(0, ready);
    }

    public void Wake() => _ = AddToCount(_wake, 1);

    public void Dispose()
    {
        _epoll.Dispose();
        _wake.Dispose();
    }

    private static SafeFileHandle Opened(int descriptor) =>
        descriptor >= 0 ? new SafeFileHandle(descriptor, ownsHandle: true) : throw LastError();

    private static IOException LastError() => new($"epoll failed: {Marshal.GetLastPInvokeErrorMessage()}");

    private void Control(int operation, SafeHandle file, long token)
    {
        Span<byte> interest = stackalloc byte[EventLength];
        MemoryMarshal.Write(interest, HasInput);
        MemoryMarshal.Write(interest[TokenOffset..], token);
        if (ControlEpoll(_epoll, operation, file, interest) < 0)
            throw LastError();
    }

    [LibraryImport("libc", EntryPoint = "epoll_create1", SetLastError = true)]
    private static partial int CreateEpoll(int flags);

    [LibraryImport("libc", EntryPoint = "epoll_ctl", SetLastError = true)]
    private static partial int ControlEpoll(SafeFileHandle epoll, int operation, SafeHandle file, Span<byte> interest);

    [LibraryImport("libc", EntryPoint = "epoll_wait", SetLastError = true)]
    private static partial int WaitForEvents(SafeFileHandle epoll, Span<byte> events, int most, int millis);

    [LibraryImport("libc", EntryPoint = "eventfd", SetLastError = true)]
    private static partial int CreateCounter(uint start, int flags);

    [LibraryImport("libc", EntryPoint = "eventfd_read")]
    private static partial int TakeCount(SafeFileHandle counter, out ulong count);

    [LibraryImport("libc", EntryPoint = "eventfd_write")]
    private static partial int AddToCount(SafeFileHandle counter, ulong count);
}
