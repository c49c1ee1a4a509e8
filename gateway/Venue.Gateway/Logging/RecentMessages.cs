using Venue.FixSpec.Wire;

namespace Venue.Gateway.Logging;

/// <summary>A message as it crossed the wire, secrets included. Of a long one, only the start is kept.</summary>
internal sealed record RecentMessage(long Number, bool IsInbound, byte[] Bytes, bool IsCut);

/// <summary>
/// One session's latest messages in both directions, in buffers that are used again. Safe on any thread.
/// </summary>
internal sealed class RecentMessages
{
    public const int Kept = 128;
    public const int KeptChatter = 32;
    public const int LongestBytes = 2048;

    private readonly Lock _gate = new();
    private readonly MessageRing _main = new(Kept);

    /// <summary>
    /// Market data and heartbeats are kept apart, or they would push out the reject that someone looks for.
    /// </summary>
    private readonly MessageRing _chatter = new(KeptChatter);
    private long _count;

    /// <summary>Tells these numbers from those of the same session before a restart or a reset.</summary>
    public string Run { get; } = $"{Random.Shared.NextInt64():x}";

    private static ReadOnlySpan<byte> TypeField => "\u000135="u8;

    public void Inbound(ReadOnlySpan<byte> message)
    {
        lock (_gate)
            Add(message, isInbound: true);
    }

    public void Outbound(ReadOnlySpan<byte> messages)
    {
        lock (_gate)
        {
            for (;
                FixFramer.Next(messages, int.MaxValue, out var length) == Framing.Message;
                messages = messages[length..])
                Add(messages[..length], isInbound: false);
        }
    }

    /// <summary>Oldest first. A number that was never reached dates from before a restart, and gives all.</summary>
    public List<RecentMessage> After(long number)
    {
        List<RecentMessage> copies = [];
        lock (_gate)
        {
            var seen = number > _count ? 0 : Math.Max(0, number);
            _main.CopyTo(copies, seen);
            _chatter.CopyTo(copies, seen);
        }

        copies.Sort((left, right) => left.Number.CompareTo(right.Number));
        return copies;
    }

    /// <summary>A Heartbeat, a snapshot or increment of market data, or a SecurityStatus.</summary>
    private static bool IsChatter(ReadOnlySpan<byte> message) => message.IndexOf(TypeField) is >= 0 and var at
        && message[(at + TypeField.Length)..] is [(byte)'0' or (byte)'W' or (byte)'X' or (byte)'f', FixWriter.Soh, ..];

    private void Add(ReadOnlySpan<byte> message, bool isInbound) =>
        (IsChatter(message) ? _chatter : _main).Add(++_count, isInbound, message);

    private struct Slot
    {
        public long Number;
        public byte[]? Buffer;
        public int Length;
        public bool IsInbound;
    }

    private sealed class MessageRing(int size)
    {
        /// <summary>Buffers come in multiples of this, so that one serves messages of a similar length.</summary>
        private const int Grain = 128;

        private readonly Slot[] _slots = new Slot[size];
        private int _next;

        public void Add(long number, bool isInbound, ReadOnlySpan<byte> message)
        {
            ref var slot = ref _slots[_next];
            _next = _next + 1 == _slots.Length ? 0 : _next + 1;
            var kept = message[..Math.Min(message.Length, LongestBytes)];
            if (slot.Buffer is null || slot.Buffer.Length < kept.Length)
                slot.Buffer = new byte[((kept.Length / Grain) + 1) * Grain];

            kept.CopyTo(slot.Buffer);
            slot.Number = number;
            slot.Length = message.Length;
            slot.IsInbound = isInbound;
        }

        public void CopyTo(List<RecentMessage> copies, long after)
        {
            foreach (var slot in _slots)
            {
                if (slot.Number > after)
                {
                    var bytes = slot.Buffer.AsSpan(0, Math.Min(slot.Length, LongestBytes)).ToArray();
                    copies.Add(new RecentMessage(slot.Number, slot.IsInbound, bytes, slot.Length > LongestBytes));
                }
            }
        }
    }
}
