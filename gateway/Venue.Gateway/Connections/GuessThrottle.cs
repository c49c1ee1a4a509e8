namespace Venue.Gateway.Connections;

/// <summary>
/// Spaces out the attempts that one address makes on one SenderCompID. Each takes its turn before it is checked, so
/// guessing in parallel gains nothing, and a right password wipes the slate.
/// </summary>
internal sealed class GuessThrottle(TimeProvider time)
{
    private const int MostRemembered = 10_000;

    private static readonly TimeSpan FirstGap = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan LongestGap = TimeSpan.FromSeconds(4);
    private static readonly TimeSpan Memory = TimeSpan.FromMinutes(10);

    private readonly Dictionary<(string Address, string CompId), (DateTimeOffset Next, TimeSpan Gap)> _turns = [];

    /// <summary>How long this attempt must wait, or null if that is more than it may.</summary>
    public TimeSpan? TakeTurn(string address, string compId, TimeSpan patience)
    {
        lock (_turns)
        {
            var now = time.GetUtcNow();
            if (!_turns.TryGetValue((address, compId), out var turn) || now - turn.Next > Memory)
                turn = (now, FirstGap);

            var wait = turn.Next > now ? turn.Next - now : TimeSpan.Zero;
            if (wait > patience)
                return null;

            // When full, forget those who have tried least, so that a flood of names cannot clear a guesser's record.
            if (_turns.Count >= MostRemembered)
                _turns.OrderBy(entry => entry.Value.Gap)
                    .Take(MostRemembered / 2)
                    .ToList()
                    .ForEach(entry => _turns.Remove(entry.Key));
            _turns[(address, compId)] = (now + wait + turn.Gap, turn.Gap * 2 < LongestGap ? turn.Gap * 2 : LongestGap);
            return wait;
        }
    }

    public void Forgive(string address, string compId)
    {
        lock (_turns)
            _turns.Remove((address, compId));
    }
}
