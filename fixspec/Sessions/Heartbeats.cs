namespace Venue.FixSpec.Sessions;

/// <summary>Says when a logged-on session owes a Heartbeat or a TestRequest.</summary>
internal sealed class Heartbeats(int intervalSeconds)
{
    private readonly long _interval = intervalSeconds * 1000L;
    private long _lastSent = Environment.TickCount64;
    private long _lastHeard = Environment.TickCount64;
    private bool _hasAsked;

    public void OnSent() => _lastSent = Environment.TickCount64;

    public void OnHeard()
    {
        _lastHeard = Environment.TickCount64;
        _hasAsked = false;
    }

    public Draft? TakeDue()
    {
        var now = Environment.TickCount64;
        if (_interval == 0)
            return null;
        if (now - _lastHeard > _interval * 6 / 5 && !_hasAsked)
        {
            _hasAsked = true;
            return new Draft(MsgType.TEST_REQUEST, (Tags.TestReqID, now));
        }

        // Heartbeats go early, so that a busy machine cannot make one late.
        return now - _lastSent > _interval / 4 ? new Draft(MsgType.HEARTBEAT) : null;
    }
}
