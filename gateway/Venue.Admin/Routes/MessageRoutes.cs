using QuickFix.Fields;
using Venue.Admin.Views;
using Venue.FixSpec.Names;
using Venue.FixSpec.Wire;
using Venue.Gateway;
using Venue.Gateway.Logging;

namespace Venue.Admin.Routes;

internal static class MessageRoutes
{
    private const string Mask = "***";

    private static readonly int[] Telling =
    [
        Tags.ExecType, Tags.Side, Tags.OrderQty, Tags.Symbol, Tags.Price, Tags.LastQty, Tags.LastPx, Tags.ClOrdID,
        Tags.SecurityTradingStatus, Tags.MDReqID, Tags.TestReqID, Tags.HeartBtInt, Tags.BeginSeqNo, Tags.EndSeqNo,
        Tags.NewSeqNo,
    ];

    private static readonly int[] Reasons =
    [
        Tags.SessionRejectReason, Tags.BusinessRejectReason, Tags.OrdRejReason, Tags.CxlRejReason, Tags.MDReqRejReason,
        Tags.MassCancelRejectReason, Tags.TradeReportRejectReason, Tags.RefTagID,
    ];

    public static void Map(IEndpointRouteBuilder api) => api
        .MapGet(
            "/sessions/{compId}/messages", async (FixGateway gateway, string compId, string? version, long? after) =>
            {
                var session = await gateway.Sequencer.QueryAsync(_ =>
                    gateway.Sessions.Describe(
                        gateway.Sessions.Find(SessionRoutes.NameIn(compId), SessionRoutes.Version(version))));
                var names = FixNames.For(session.Key.Version, session.Settings?.Dialect.Dictionary);
                return Views(gateway.Recent(session.Key), after, names);
            })
        .WithSummary("A session's latest messages in both directions, oldest first, decoded and with secrets masked.");

    public static List<MessageView> Views(RecentMessages recent, long? after, FixNames names) =>
        recent.After(after ?? 0).ConvertAll(message => View(message, names) with { Run = recent.Run });

    private static MessageView View(RecentMessage message, FixNames names)
    {
        var fields = Fields(message, names);
        var summary = Telling.Select(Field).OfType<FieldView>().Select(Words);
        return new MessageView(
            message.Number, message.IsInbound ? "in" : "out", Field(Tags.MsgSeqNum)?.Value,
            Field(Tags.SendingTime)?.Value,
            Field(Tags.MsgType) is { } type ? type.Meaning ?? type.Value : "", string.Join(' ', summary), Reason(),
            message.IsCut, fields)
        {
            Garbled = Garbling(message),
            Resent = Field(Tags.PossDupFlag)?.Value == "Y" || Field(Tags.PossResend)?.Value == "Y",
        };

        FieldView? Field(int tag) => fields.Find(field => field.Tag == tag);

        string? Reason()
        {
            var causes = Reasons.Select(Field)
                .OfType<FieldView>()
                .Select(field => field.Meaning ?? field.Value)
                .ToList();
            var isRefusal = causes.Count > 0 || Field(Tags.MsgType)?.Value
                is MsgType.REJECT or MsgType.ORDER_CANCEL_REJECT or MsgType.MARKET_DATA_REQUEST_REJECT
                    or MsgType.LOGOUT;
            var parts = causes.Append(Field(Tags.Text)?.Value).OfType<string>().ToList();
            return isRefusal && parts.Count > 0 ? string.Join(": ", parts) : null;
        }
    }

    private static string? Garbling(RecentMessage message) =>
        message.IsCut ? null
        : FixFramer.Next(message.Bytes, int.MaxValue, out _) != Framing.Message ? "BodyLength(9) is wrong"
        : !FixFramer.HasRightCheckSum(message.Bytes) ? "CheckSum(10) is wrong"
        : null;

    private static string Words(FieldView field) => field.Tag switch
    {
        Tags.Price or Tags.LastPx => $"@ {field.Value}",
        Tags.OrderQty or Tags.Symbol => field.Value,
        Tags.LastQty => $"last {field.Value}",
        _ => field.Meaning ?? $"{field.Name}={field.Value}",
    };

    private static List<FieldView> Fields(RecentMessage message, FixNames names)
    {
        List<FieldView> views = [];
        for (var fields = new FixFields(message.Bytes); fields.MoveNext();)
        {
            var isSecret = FixText.IsSecret(fields.Tag);
            var value = isSecret ? Mask : FixText.Printable(fields.Text);
            var tag = fields.Tag;
            views.Add(new FieldView(tag < 0 ? null : tag, names.Field(tag), value, names.Meaning(tag, value)));

            // A secret that was cut short cannot be read by its length, so what follows may be more of it.
            if (isSecret && message.IsCut && !fields.IsData)
                break;
        }

        // The lengths and the checksum would give away a secret's own length and sum.
        return views.Exists(field => FixText.IsSecret(field.Tag ?? 0))
            ? views.ConvertAll(field => Betrays(field.Tag ?? 0) ? field with { Value = Mask } : field)
            : views;
    }

    private static bool Betrays(int tag) =>
        tag is Tags.BodyLength or Tags.CheckSum || FixText.IsSecret(FixFields.DataTagAfter(tag));
}
