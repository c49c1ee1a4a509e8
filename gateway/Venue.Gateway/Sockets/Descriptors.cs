using System.Net.Sockets;
using System.Runtime.InteropServices;

namespace Venue.Gateway.Sockets;

/// <summary>
/// Keeps the last of the process's file descriptors for the journal. Unix gives each new socket the lowest number that
/// is free, so that number tells how many are in use, whoever has them.
/// </summary>
internal static partial class Descriptors
{
    /// <summary>For the journal, snapshots, logs, and the code that .NET loads when it is first needed.</summary>
    private const int KeptForFiles = 128;

    /// <summary>So that the operator can still get in when FIX clients have taken all the rest.</summary>
    private const int KeptForHttp = 64;

    /// <summary>Null on Windows, which has no such limit.</summary>
    public static long? Limit { get; } = ReadLimit();

    public static string Advice =>
        $"the process is near its limit of {Limit} file descriptors; raise that with `ulimit -n` or LimitNOFILE";

    /// <summary>Null where the system does not list them.</summary>
    public static int? InUse => Limit is not null && Directory.Exists("/dev/fd")
        ? Directory.EnumerateFileSystemEntries("/dev/fd").Count()
        : null;

    public static bool MayServeFix(Socket accepted) => Leaves(accepted, KeptForFiles + KeptForHttp);

    public static bool MayServeHttp(Socket accepted) => Leaves(accepted, KeptForFiles);

    private static bool Leaves(Socket accepted, int free) => Limit is not { } limit || accepted.Handle < limit - free;

    private static long? ReadLimit()
    {
        const int LinuxOpenFiles = 7, MacOpenFiles = 8;
        var resource = OperatingSystem.IsLinux() ? LinuxOpenFiles : MacOpenFiles;
        return !OperatingSystem.IsWindows() && GetLimit(resource, out var limit) == 0
            ? (long)Math.Min(limit.Soft, int.MaxValue)
            : null;
    }

    [LibraryImport("libc", EntryPoint = "getrlimit")]
    private static partial int GetLimit(int resource, out ResourceLimit limit);

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct ResourceLimit(nuint Soft, nuint Hard);
}
