using System.Globalization;
using System.Text;
using Serilog.Core;
using Serilog.Events;
using Venue.FixSpec.Names;
using Venue.FixSpec.Patterns;
using Venue.FixSpec.Wire;
using Venue.Gateway.Logging;

namespace Venue.Testing;

internal enum Direction
{
    Received,
    Sent,
}

/// <summary>
/// Every message of one venue, with its warnings, for a test to await and for a failure to show. Safe on any thread.
/// </summary>
internal sealed class Transcript : IMessageWatcher, ILogEventSink
{
    private const int MessagesShown = 30;
    private const int WarningsShown = 10;

    private readonly Lock _gate = new();
    private readonly List<Line> _lines = [];
    private readonly List<Waiter> _waiters = [];
    private readonly Queue<string> _warnings = [];
    private bool _isClosed;

    public IReadOnlyList<SessionMessage> All(Direction direction)
    {
        lock (_gate)
            return [.. _lines.Where(line => line.Direction == direction).Select(line => line.Message)];
    }

    /// <summary>The oldest message that fits and that no earlier call took.</summary>
    public async Task<SessionMessage> TakeAsync(Direction direction, MessagePattern pattern, TimeSpan timeout)
    {
        var waiter = new Waiter(direction, pattern);
        lock (_gate)
        {
            if (_lines.Find(waiter.Wants) is { } line)
                waiter.Give(line);
            else if (_isClosed)
                waiter.Answer.SetException(Failure(waiter, "before it stopped"));
            else
                _waiters.Add(waiter);
        }

        Task waiting = waiter.Answer.Task.WaitAsync(timeout);
        await waiting.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        lock (_gate)
        {
            if (_waiters.Remove(waiter))
                throw Failure(
                    waiter, string.Create(CultureInfo.InvariantCulture, $"within {timeout.TotalSeconds:0.###} s"));
        }

        return await waiter.Answer.Task.ConfigureAwait(false);
    }

    public void Clear()
    {
        lock (_gate)
        {
            _lines.Clear();
            _warnings.Clear();
        }
    }

    /// <summary>Nothing more will come, so nobody is left to wait.</summary>
    public void Close()
    {
        lock (_gate)
        {
            _isClosed = true;
            _waiters.ForEach(waiter => waiter.Answer.SetException(Failure(waiter, "before it stopped")));
            _waiters.Clear();
        }
    }

    public void OnReceived(string compId, ReadOnlySpan<byte> message) =>
        Add(new Line(Direction.Received, new(compId, message)));

    public void OnSent(string compId, ReadOnlySpan<byte> messages)
    {
        for (; FixFramer.Next(messages, int.MaxValue, out var length) == Framing.Message; messages = messages[length..])
            Add(new Line(Direction.Sent, new(compId, messages[..length])));
    }

    public void Emit(LogEvent logEvent)
    {
        if (logEvent.Level < LogEventLevel.Warning)
            return;

        var source = (logEvent.Properties.GetValueOrDefault("Source") as ScalarValue)?.Value;
        lock (_gate)
        {
            _warnings.Enqueue(
                $"{source}: {logEvent.RenderMessage(CultureInfo.InvariantCulture)} {logEvent.Exception?.Message}"
                    .TrimEnd());
            if (_warnings.Count > WarningsShown)
                _warnings.Dequeue();
        }
    }

    private static string Word(Direction direction) => direction == Direction.Received ? "received" : "sent";

    private static string Difference(FieldPattern field, FixMessage message)
    {
        var label = FixNames.Standard.Label(field.Tag);
        var found = message.Values(field.Tag);
        if (found.Count == 0)
            return $"{label} is missing";

        return FixText.IsSecret(field.Tag)
            ? $"{label} differs"
            : $"{label} is {FixText.Printable(string.Join(", ", found))}, not {field.Choices[0]}";
    }

    private void Add(Line line)
    {
        lock (_gate)
        {
            _lines.Add(line);
            if (_waiters.Find(waiter => waiter.Wants(line)) is { } first && _waiters.Remove(first))
                first.Give(line);
        }
    }

    private TestVenueException Failure(Waiter waiter, string when)
    {
        var direction = waiter.Direction;
        var pattern = waiter.Pattern;
        var text = new StringBuilder().AppendLine($"The venue {Word(direction)} no message with {pattern} {when}.");
        var nearest = _lines.Where(line => line.Direction == direction).Select(line => line.Message.Message)
            .Where(message => pattern.Unmet(message).All(field => field.Tag != Tags.MsgType))
            .Reverse().MinBy(message => pattern.Unmet(message).Count());
        if (nearest is not null)
        {
            var difference = pattern.Matches(nearest)
                ? "an earlier call took it"
                : string.Join("; ", pattern.Unmet(nearest).Select(field => Difference(field, nearest)));
            text.AppendLine($"The nearest, but {difference}:").AppendLine($"  {nearest}");
        }

        text.AppendLine(_lines.Count switch
        {
            0 => "No client has logged on.",
            <= MessagesShown => "Its messages, oldest first:",
            var count => $"The last {MessagesShown} of its {count} messages:",
        });
        foreach (var line in _lines.TakeLast(MessagesShown))
            text.AppendLine($"  {Word(line.Direction),-8} {line.Message}");
        if (_warnings.Count > 0)
            text.AppendLine("Its latest warnings:");
        foreach (var warning in _warnings)
            text.AppendLine($"  {warning}");
        return new TestVenueException(text.ToString().TrimEnd());
    }

    private sealed class Line(Direction direction, SessionMessage message)
    {
        public Direction Direction { get; } = direction;

        public SessionMessage Message { get; } = message;

        public bool IsTaken { get; set; }
    }

    private sealed class Waiter(Direction direction, MessagePattern pattern)
    {
        public Direction Direction { get; } = direction;

        public MessagePattern Pattern { get; } = pattern;

        /// <summary>The test must not go on on the ring's thread.</summary>
        public TaskCompletionSource<SessionMessage> Answer { get; } = new(
            TaskCreationOptions.RunContinuationsAsynchronously);

        public bool Wants(Line line) =>
            !line.IsTaken && line.Direction == Direction && Pattern.Matches(line.Message.Message);

        public void Give(Line line)
        {
            line.IsTaken = true;
            Answer.SetResult(line.Message);
        }
    }
}
