using Venue.Certifier.Acceptors.Probing;
using Venue.FixSpec.Wire;

namespace Venue.Tests.Certifier;

/// <summary>
/// A switch on a <see cref="TamperingProxy"/>. Messages are chosen as in "35=0|112=*|43=", where * is any value and
/// nothing is no field. Changes are written the same way.
/// </summary>
internal sealed record Tampering
{
    public static Tampering NeverHangsUp { get; } = new() { StaysConnected = true };

    /// <summary>What it sends in place of a message, given the connection's earlier ones. A null hangs up.</summary>
    public Func<Probe, List<Probe>, Probe?[]> Sends { get; init; } = (message, _) => [message];

    /// <summary>What it takes a message to be. Without this, even garbled bytes are passed on.</summary>
    public Func<Probe, Probe[]>? Reads { get; init; }

    public bool StaysConnected { get; init; }

    public static Tampering Sets(string fields, string changes) =>
        Replaces(fields, message => [message.Changed(changes)]);

    public static Tampering Alters(string fields, Action<Probe> change) => Replaces(fields, message =>
    {
        change(message);
        return [message];
    });

    /// <summary>Sends another type of message under the same header.</summary>
    public static Tampering Swaps(string fields, string other) => Replaces(fields, message => [message.As(other)]);

    /// <summary>A Heartbeat takes the message's number, so that resends still fit.</summary>
    public static Tampering Withholds(string fields) => Swaps(fields, "35=0");

    public static Tampering HangsUpAt(string fields) => Replaces(fields, _ => [null]);

    public static Tampering Precedes(string fields, string other) =>
        Replaces(fields, message => [message.As(other), message]);

    public static Tampering Follows(string fields, string other) =>
        Replaces(fields, message => [message, message.As(other)]);

    public static Tampering Replaces(string fields, Func<Probe, Probe?[]> others) =>
        new() { Sends = (message, _) => message.Has(fields) ? others(message) : [message] };

    public static Tampering Misreads(string fields, string changes) =>
        new() { Reads = message => [message.Has(fields) ? message.Changed(changes) : message] };

    public static Tampering Ignores(string fields) => new() { Reads = message => message.Has(fields) ? [] : [message] };

    /// <summary>The same, but only once the connection has carried such a message.</summary>
    public Tampering After(string fields) => this with
    {
        Sends = (message, earlier) => earlier.Exists(each => each.Has(fields)) ? Sends(message, earlier) : [message],
    };

    public Tampering And(Tampering next) => new()
    {
        Sends = (message, earlier) =>
            [.. Sends(message, earlier).SelectMany(each => each is null ? [null] : next.Sends(each, earlier))],
        Reads = Reads ?? next.Reads,
        StaysConnected = StaysConnected || next.StaysConnected,
    };
}

internal static class ProbeEdits
{
    public static bool Has(this Probe message, string fields) => Read(fields).All(field =>
        field.Value == "*" ? message[field.Tag] is not null : (message[field.Tag] ?? "") == field.Value);

    public static Probe Changed(this Probe message, string changes) => Read(changes).Aggregate(
        message.Copy(),
        (copy, field) => field.Value == "" ? copy.Without(field.Tag) : copy.With(field.Tag, field.Value));

    public static Probe As(this Probe message, string fields)
    {
        var header = message.Copy();
        header.Fields.RemoveAll(field => !FixFields.IsHeader(field.Tag));
        return header.Changed(fields);
    }

    public static Probe Copy(this Probe message)
    {
        var copy = new Probe(message.BeginString);
        copy.Fields.AddRange(message.Fields);
        return copy;
    }

    private static IEnumerable<(int Tag, string Value)> Read(string fields) =>
        fields.Split('|').Select(field => field.Split('=', 2)).Select(field => (int.Parse(field[0]), field[1]));
}
