using System.Globalization;
using Venue.Engine.Values;

namespace Venue.FixSpec.Wire;

/// <summary>A whole message, as its fields in order.</summary>
internal sealed class FixMessage
{
    private readonly byte[] _bytes;

    public FixMessage(ReadOnlySpan<byte> frame, Dictionary<int, int>? dataTags = null)
    {
        _bytes = frame.ToArray();
        for (var fields = new FixFields(frame, dataTags); fields.MoveNext();)
            Fields.Add((fields.Tag, fields.Text));
    }

    public List<(int Tag, string Value)> Fields { get; } = [];

    public ReadOnlySpan<byte> Bytes => _bytes;

    public string Type => this[Tags.MsgType] ?? "";

    public long SeqNum => Whole(Tags.MsgSeqNum);

    public bool IsPossDup => Has(Tags.PossDupFlag, 'Y');

    public bool IsSessionLevel => IsSessionType(Type);

    public bool IsFramed => FixFramer.Next(Bytes, int.MaxValue, out _) == Framing.Message;

    public bool IsGarbled => !IsFramed || !FixFramer.HasRightCheckSum(Bytes);

    /// <summary>Whether its sender says no with it.</summary>
    public bool IsRefusal => Type switch
    {
        MsgType.EXECUTION_REPORT or MsgType.TRADE_CAPTURE_REPORT_ACK =>
            Has(Tags.ExecType, QuickFix.Fields.ExecType.REJECTED),
        MsgType.ORDER_MASS_CANCEL_REPORT =>
            Has(Tags.MassCancelResponse, QuickFix.Fields.MassCancelResponse.CANCEL_REQUEST_REJECTED),
        MsgType.REJECT or MsgType.BUSINESS_MESSAGE_REJECT or MsgType.ORDER_CANCEL_REJECT => true,
        _ => Type is MsgType.MARKET_DATA_REQUEST_REJECT or MsgType.LOGOUT,
    };

    /// <summary>The first value with this tag.</summary>
    public string? this[int tag]
    {
        get
        {
            foreach (var field in Fields)
            {
                if (field.Tag == tag)
                    return field.Value;
            }

            return null;
        }
    }

    public static bool IsSessionType(string type) => type is MsgType.LOGON or MsgType.LOGOUT or MsgType.HEARTBEAT
        or MsgType.TEST_REQUEST or MsgType.RESEND_REQUEST or MsgType.SEQUENCE_RESET or MsgType.REJECT;

    /// <summary>Every value with this tag, as in a repeating group.</summary>
    public List<string> Values(int tag) => [.. Fields.Where(field => field.Tag == tag).Select(field => field.Value)];

    public decimal? Number(int tag) => ValuePattern.Number(this[tag]);

    /// <summary>0 if the field is missing or no whole number.</summary>
    public long Whole(int tag) => long.TryParse(this[tag], CultureInfo.InvariantCulture, out var number) ? number : 0;

    public char? Code(int tag) => this[tag] is [var code] ? code : null;

    public bool Has(int tag, char code) => Code(tag) == code;

    public override string ToString() => FixText.Masked(_bytes);
}
