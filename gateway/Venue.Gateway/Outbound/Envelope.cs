using System.Buffers;
using Venue.Engine.Scripting;
using Venue.FixSpec.Wire;
using Venue.Gateway.Dialects;

namespace Venue.Gateway.Outbound;

/// <summary>Puts the header and trailer on messages to one client. Not thread-safe.</summary>
internal sealed class Envelope(string beginString, byte[] address, Additions? additions = null)
{
    private static readonly StepField[] Unmarked = [new(Tags.PossDupFlag, ""), new(Tags.OrigSendingTime, "")];

    private readonly FixWriter _header = new();
    private readonly bool _hasSubIds = address.AsSpan().Count(FixWriter.Soh) > 2;

    /// <summary>Another for the same client, for use on another thread.</summary>
    public Envelope Copy() => new(beginString, address, additions?.Copy());

    /// <summary>The body may begin with further header fields. A first sending time marks a resent message.</summary>
    public void Wrap(
        IBufferWriter<byte> output, string type, long seqNum, long now, ReadOnlySpan<byte> body, long? firstSent = null)
    {
        _header.Clear().Add(Tags.MsgType, type).Add(Tags.MsgSeqNum, seqNum);
        if (_hasSubIds)
            AddAddressBeside(body);
        else
            _header.AddFields(address);

        _header.AddTime(Tags.SendingTime, now);
        if (firstSent is { } original)
        {
            _header.Add(Tags.PossDupFlag, true).AddTime(Tags.OrigSendingTime, Math.Min(original, now));

            // A script may have given its message these fields already.
            if (HasInHeader(body, Tags.PossDupFlag) || HasInHeader(body, Tags.OrigSendingTime))
                body = FieldEdits.Apply(body, Unmarked, layout: null).Written;
        }

        if (additions is not null)
            body = additions.Apply(type, _header, body);
        FixWriter.Frame(output, beginString, _header.Written, body);
    }

    private static bool HasInHeader(ReadOnlySpan<byte> body, int tag)
    {
        for (var field = new FixFields(body); field.MoveNext() && FixFields.IsHeader(field.Tag);)
        {
            if (field.Tag == tag)
                return true;
        }

        return false;
    }

    /// <summary>An order's own sub-ids take the place of the Logon's.</summary>
    private void AddAddressBeside(ReadOnlySpan<byte> body)
    {
        for (var field = new FixFields(address); field.MoveNext();)
        {
            if (!HasInHeader(body, field.Tag))
                _header.AddFields(field.Raw);
        }
    }
}
