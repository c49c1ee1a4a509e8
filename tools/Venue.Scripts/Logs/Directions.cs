namespace Venue.Scripts.Logs;

/// <summary>
/// One side of a session. The sub-ID is the one that keeps it apart from others with the same CompIDs.
/// </summary>
internal readonly record struct Direction(string Sender, string Target, string SubId = "")
{
    public Direction Reversed => new(Target, Sender, SubId);
}

/// <summary>Keeps something for each side of each session in a log.</summary>
internal sealed class Directions<T>(Func<Direction, T> create)
{
    private readonly Dictionary<Direction, T> _all = [];

    /// <summary>Some venues name a session, such as QUOTE or TRADE, in both sub-IDs of its Logon.</summary>
    private readonly HashSet<Direction> _loggedOn = [];

    public IEnumerable<T> All => _all.Values;

    public T Of(LoggedMessage logged) => Of(KeyOf(logged));

    public T Of(Direction direction)
    {
        if (!_all.TryGetValue(direction, out var kept))
            _all[direction] = kept = create(direction);
        return kept;
    }

    public Direction KeyOf(LoggedMessage logged)
    {
        var plain = new Direction(logged.Sender, logged.Target);
        var own = logged[Tags.SenderSubID];
        var other = logged[Tags.TargetSubID];
        if (own is null || own != other)
            return plain;

        var named = plain with { SubId = own };
        if (logged.Type == MsgType.LOGON)
            _loggedOn.UnionWith([named, named.Reversed]);
        return _loggedOn.Contains(named) ? named : plain;
    }
}
