using System.Buffers;
using System.Text;
using Venue.FixSpec.Wire;

namespace Venue.FixSpec.Sessions;

/// <summary>An initiator's outbound sequence, and the header that goes with each number.</summary>
internal sealed class Numbering(ClientSettings settings)
{
    private readonly string _beginString = settings.Version.BeginString();
    private readonly FixWriter _header = new();
    private readonly byte[] _compIds =
        new FixWriter()
            .Add(Tags.SenderCompID, settings.Sender)
            .Add(Tags.TargetCompID, settings.Target)
            .Written.ToArray();

    public long Next { get; set; } = 1;

    /// <summary>The user's own header fields, which go on every message after the Logon.</summary>
    public byte[] UserHeader { get; } = UserField.Merged([], [.. settings.Fields.Where(field => field.IsHeader)])
        .Written.ToArray();

    /// <summary>The body of a Logon, with the user's password and fields.</summary>
    public static FixWriter Logon(ClientSettings settings, bool resets = true)
    {
        var body = new FixWriter().Add(Tags.EncryptMethod, 0).Add(Tags.HeartBtInt, settings.HeartbeatSeconds);
        if (resets)
            body.Add(Tags.ResetSeqNumFlag, true);
        if (settings.Password is not null)
        {
            var password = Encoding.UTF8.GetBytes(settings.Password);
            if (settings.Version.Has(FixFeature.Password))
                body.Add(Tags.Username, settings.Sender).Add(Tags.Password, password);
            else
                body.Add(Tags.RawDataLength, password.Length).Add(Tags.RawData, password);
        }

        return UserField.Merged(
            body.Add(Tags.DefaultApplVerID, settings.Version.ApplVerId()).Written, settings.LogonFields);
    }

    /// <summary>The standard header, which is valid until the next call.</summary>
    public FixWriter Header(string type, long seqNum, long unixMillis) => _header.Clear()
        .Add(Tags.MsgType, type).Add(Tags.MsgSeqNum, seqNum).AddFields(_compIds).AddTime(Tags.SendingTime, unixMillis);

    /// <summary>Frames a message. Its fields may begin with more of the header.</summary>
    public void Write(
        IBufferWriter<byte> output, string type, long seqNum, long unixMillis, ReadOnlySpan<byte> fields) =>
            FixWriter.Frame(output, _beginString, Header(type, seqNum, unixMillis).Written, fields);
}
