using Venue.FixSpec.Wire;

namespace Venue.Gateway.Logging;

/// <summary>A connection that was not let in. It has no names if it never got as far as a FIX message.</summary>
internal sealed record RefusedLogon(
    string Address, string? CompId, string? TargetCompId, string? BeginString, string Reason)
{
    /// <summary>The real time of the latest attempt.</summary>
    public DateTimeOffset Time { get; init; }

    public long Attempts { get; init; }
}

/// <summary>
/// The latest refusals. A client that keeps trying takes one place, and pushes nobody out. Safe on any thread.
/// </summary>
internal sealed class RefusedLogons
{
    public const int Kept = 50;

    private const int LongestName = 80;
    private const int LongestReason = 500;

    private readonly List<RefusedLogon> _latest = [];

    public void Add(string address, ReadOnlySpan<byte> logon, string reason)
    {
        var refused = new RefusedLogon(
            address, Name(logon, Tags.SenderCompID), Name(logon, Tags.TargetCompID), Name(logon, Tags.BeginString),
            Shown(reason, LongestReason));
        lock (_latest)
        {
            var earlier = _latest.Find(each => Likeness(each) == Likeness(refused));
            if (earlier is not null)
                _latest.Remove(earlier);
            _latest.Insert(0, refused with { Time = DateTimeOffset.UtcNow, Attempts = (earlier?.Attempts ?? 0) + 1 });
            if (_latest.Count > Kept)
                _latest.RemoveAt(Kept);
        }
    }

    public List<RefusedLogon> NewestFirst()
    {
        lock (_latest)
            return [.. _latest];
    }

    /// <summary>A reason's numbers, such as a MsgSeqNum, change from one attempt to the next.</summary>
    private static RefusedLogon Likeness(RefusedLogon refused) => refused with
    {
        Reason = string.Concat(refused.Reason.Where(letter => !char.IsAsciiDigit(letter))),
        Time = default,
        Attempts = 0,
    };

    private static string? Name(ReadOnlySpan<byte> logon, int tag) =>
        FixFields.Find(logon, tag) is { } name ? Shown(name, LongestName) : null;

    private static string Shown(string text, int longest) => FixText.Printable(text[..Math.Min(text.Length, longest)]);
}
