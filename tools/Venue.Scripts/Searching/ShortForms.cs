using System.Text.Encodings.Web;
using System.Text.Json;
using Venue.FixSpec.Names;
using Venue.FixSpec.Wire;
using Venue.Scripts.Logs;

namespace Venue.Scripts.Searching;

/// <summary>A message on one line, for a person or for a program.</summary>
internal static class ShortForms
{
    private static readonly JsonSerializerOptions Readable = new(JsonSerializerDefaults.Web)
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        DefaultIgnoreCondition = System.Text.Json.Serialization.JsonIgnoreCondition.WhenWritingNull,
    };

    private static readonly int[] Telling =
    [
        Tags.ExecType, Tags.OrdStatus, Tags.Side, Tags.OrderQty, Tags.Symbol, Tags.Price, Tags.LastQty, Tags.LastPx,
        Tags.ClOrdID, Tags.OrigClOrdID, Tags.MDReqID, Tags.TestReqID, Tags.BeginSeqNo, Tags.EndSeqNo, Tags.NewSeqNo,
        Tags.RefSeqNum, Tags.PossDupFlag,
    ];

    private static readonly int[] Reasons =
    [
        Tags.SessionRejectReason, Tags.BusinessRejectReason, Tags.OrdRejReason, Tags.CxlRejReason, Tags.MDReqRejReason,
        Tags.MassCancelRejectReason, Tags.RefTagID, Tags.Text,
    ];

    public static string Brief(LoggedMessage logged, FixNames names)
    {
        var message = logged.Message;
        var words = Telling.Where(tag =>
            message[tag] is not null && !(tag is Tags.LastQty or Tags.LastPx && message.Number(Tags.LastQty) == 0))
            .Select(tag => $"{names.Field(tag)}={names.Value(tag, message[tag]!) ?? message[tag]}");
        return LogPrinter.Safe(
            $"{(logged.File is null ? "" : $"{logged.File}:")}{logged.Line,-6} {message[Tags.SendingTime]}  "
            + $"{logged.Sender} -> {logged.Target}  {message[Tags.MsgSeqNum],5}  "
            + $"{names.Message(message[Tags.MsgType])}  {string.Join(' ', words)}  {Reason(message, names)}").TrimEnd();
    }

    /// <summary>The message's reason codes in words, and its Text.</summary>
    public static string Reason(FixMessage message, FixNames names) => string.Join(
        ": ",
        Reasons.Where(tag => message[tag] is not null)
            .Select(tag => names.Meaning(tag, message[tag]!) ?? message[tag]));

    public static string Json(LoggedMessage logged, FixNames names, List<string> faults)
    {
        var message = logged.Message;
        var fields = message.Fields.Zip(LogPrinter.Masked(message), (field, value) => new
        {
            Tag = field.Tag < 0 ? (int?)null : field.Tag,
            Name = names.Field(field.Tag),
            Value = value,
            Meaning = names.Value(field.Tag, value),
        });
        var row = new
        {
            logged.Line,
            logged.File,
            MsgType = WireText.Readable(message.Type),
            Name = names.Value(Tags.MsgType, message.Type),
            Sender = WireText.Readable(logged.Sender),
            Target = WireText.Readable(logged.Target),
            Fields = fields,
            Faults = faults.Count > 0 ? faults : null,
        };
        return JsonSerializer.Serialize(row, Readable);
    }
}
