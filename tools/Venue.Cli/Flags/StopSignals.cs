using System.Runtime.InteropServices;

namespace Venue.Cli.Flags;

/// <summary>
/// Turns signals into a request to stop. System.CommandLine's own handler is installed only at a command's first
/// await, by when a server may have said that it is ready, and a signal would kill it.
/// </summary>
internal sealed class StopSignals : IDisposable
{
    private const int SignalledExitCode = 128;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private readonly CancellationTokenSource _stop;
    private readonly PosixSignalRegistration[] _registrations;

    private StopSignals(CancellationToken outer, params PosixSignal[] signals)
    {
        _stop = CancellationTokenSource.CreateLinkedTokenSource(outer);
        _registrations = [.. signals.Select(signal => PosixSignalRegistration.Create(signal, Stop))];
    }

    public CancellationToken Token => _stop.Token;

    public static StopSignals Usual() => new(CancellationToken.None, PosixSignal.SIGINT, PosixSignal.SIGTERM);

    /// <summary>For a command that must also tidy up when its terminal closes.</summary>
    public static StopSignals WithHangUp(CancellationToken usual) => new(usual, PosixSignal.SIGHUP);

    // The source is left to the collector, since a handler may still be running.
    public void Dispose() => Array.ForEach(_registrations, registration => registration.Dispose());

    private void Stop(PosixSignalContext context)
    {
        context.Cancel = true;
        var number = context.Signal switch { PosixSignal.SIGHUP => 1, PosixSignal.SIGINT => 2, _ => 15 };
        _ = Task.Delay(Patience).ContinueWith(_ => Environment.Exit(SignalledExitCode + number), TaskScheduler.Default);
        _ = _stop.CancelAsync();
    }
}
