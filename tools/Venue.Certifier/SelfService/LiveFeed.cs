using Venue.Certifier.Grading;
using Venue.Certifier.Scenarios;
using Venue.Certifier.Wire;

namespace Venue.Certifier.SelfService;

/// <summary>
/// What a candidate's page shows as it happens: the instruction, the latest notice and the latest messages.
/// </summary>
internal sealed class LiveFeed : IProgressView
{
    private const int MostMessages = 200;

    private readonly Queue<(long Number, StoredMessage Message)> _messages = [];

    // Numbers go on rising through a restart, so an open page misses nothing.
    private long _lastNumber = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds() * 1000;
    private volatile string? _instruction;
    private volatile string? _notice;

    public string? Instruction => _instruction;

    public string? Notice => _notice;

    public void Begin(Scenario scenario, int number, int count)
    {
        _instruction = null;
        _notice = null;
    }

    public void Ask(string words) => _instruction = words;

    public void Note(string words) => _notice = $"{DateTime.UtcNow:HH:mm:ss} UTC: {words}";

    public void End(ScenarioResult result) => _instruction = null;

    public void Add(WireEntry entry)
    {
        var message = StoredMessage.Of(entry);
        lock (_messages)
        {
            _messages.Enqueue((++_lastNumber, message));
            if (_messages.Count > MostMessages)
                _messages.Dequeue();
        }
    }

    public List<(long Number, StoredMessage Message)> After(long number)
    {
        lock (_messages)
            return [.. _messages.Where(each => each.Number > number)];
    }
}
