using System.Diagnostics;
using System.Text;
using Venue.Certifier.Grading;
using Venue.Client;
using Venue.FixSpec.Wire;

namespace Venue.Certifier.Acceptors.Probing;

/// <summary>One connection to the acceptor. It writes any bytes, reads whole messages, and records both.</summary>
internal sealed class ProbeLine(Stream stream, List<string> transcript, CancellationToken stop) : IDisposable
{
    private const int MostMessageBytes = 1 << 18;
    private const int MostTranscriptLines = 500;

    private readonly byte[] _inbound = new byte[MostMessageBytes];
    private int _length;
    private Task<int>? _reading;

    public bool IsClosed { get; private set; }

    public static ProbeLine Open(AcceptorSettings settings, List<string> transcript, CancellationToken stop)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(stop);
        deadline.CancelAfter(settings.Timeout);
        try
        {
            var stream = FixClient.ConnectAsync(settings.Client, deadline.Token).GetAwaiter().GetResult();
            return new ProbeLine(stream, transcript, stop);
        }
        catch (ClientException error)
        {
            throw new CaseException(error.Message, Outcome.NotAttempted);
        }
        catch (OperationCanceledException) when (!stop.IsCancellationRequested)
        {
            throw new CaseException(
                $"{settings.Client.Host}:{settings.Client.Port} did not accept the connection in time.", Outcome.NotAttempted);
        }
    }

    public void Write(string text)
    {
        var bytes = Encoding.Latin1.GetBytes(text);
        Record("out", FixText.Masked(bytes));
        try
        {
            stream.Write(bytes);
        }
        catch (IOException)
        {
            // What the acceptor said before it hung up is still to be read, and the end after it.
        }
    }

    /// <summary>The next message; null if the time runs out or the connection closes.</summary>
    public FixMessage? Read(TimeSpan patience)
    {
        var began = Stopwatch.GetTimestamp();
        while (true)
        {
            var framing = FixFramer.Next(_inbound.AsSpan(0, _length), MostMessageBytes, out var length);
            if (framing != Framing.Incomplete)
                return Take(framing, length);
            if (IsClosed || !Fill(patience - Stopwatch.GetElapsedTime(began)))
                return null;
        }
    }

    public void Dispose()
    {
        IsClosed = true;
        stream.Dispose();
    }

    private FixMessage Take(Framing framing, int length)
    {
        var bytes = _inbound[..(framing == Framing.TooLong ? _length : length)];
        _inbound.AsSpan(bytes.Length.._length).CopyTo(_inbound);
        _length -= bytes.Length;
        Record("in ", FixText.Masked(bytes));
        return framing == Framing.Message && FixFramer.HasRightCheckSum(bytes)
            ? new FixMessage(bytes)
            : throw new CaseException("The acceptor sent a garbled message: its BeginString, BodyLength or CheckSum is wrong.");
    }

    private bool Fill(TimeSpan patience)
    {
        _reading ??= ReadAsync();
        if (!_reading.Wait(patience > TimeSpan.Zero ? patience : TimeSpan.Zero, stop))
            return false;

        var read = _reading.Result;
        (_reading, _length, IsClosed) = (null, _length + read, read == 0);
        if (IsClosed)
            Record("in ", "(connection closed)");
        return !IsClosed;
    }

    private async Task<int> ReadAsync()
    {
        try
        {
            return await stream.ReadAsync(_inbound.AsMemory(_length), CancellationToken.None);
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException)
        {
            return 0;
        }
    }

    private void Record(string direction, string text)
    {
        if (transcript.Count < MostTranscriptLines)
            transcript.Add($"{DateTime.UtcNow:HH:mm:ss.fff} {direction} {text}");
    }
}
