using System.Diagnostics;
using System.Threading.Channels;

namespace Venue.Certifier.Wire;

/// <summary>A limit on a wait that begins now. Running out of time gives null; stopping the run throws.</summary>
internal sealed class Deadline(TimeSpan length, CancellationToken stop)
{
    private readonly long _began = Stopwatch.GetTimestamp();

    public TimeSpan Length { get; } = length;

    public async Task<T?> ReadAsync<T>(ChannelReader<T> reader)
        where T : class
    {
        stop.ThrowIfCancellationRequested();
        var left = Length - Stopwatch.GetElapsedTime(_began);
        if (left <= TimeSpan.Zero)
            return null;

        using var timer = CancellationTokenSource.CreateLinkedTokenSource(stop);
        timer.CancelAfter(left);
        try
        {
            return await reader.ReadAsync(timer.Token);
        }
        catch (OperationCanceledException) when (!stop.IsCancellationRequested)
        {
            return null;
        }
    }
}
