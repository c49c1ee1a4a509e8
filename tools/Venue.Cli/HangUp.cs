using System.Runtime.InteropServices;

namespace Venue.Cli;

/// <summary>Makes the closing of the terminal stop a command as Ctrl-C does, so that it tidies up.</summary>
internal static class HangUp
{
    public static IDisposable Cancels(CancellationTokenSource stop) => PosixSignalRegistration.Create(PosixSignal.SIGHUP, signal =>
    {
        signal.Cancel = true;
        stop.Cancel();
    });
}
