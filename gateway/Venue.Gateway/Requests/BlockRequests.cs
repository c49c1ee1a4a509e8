using QuickFix;
using QuickFix.Fields;
using Venue.Engine.Commands;
using Venue.Engine.Members;
using Venue.Engine.Trades;
using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.FixSpec.Wire;
using Venue.Gateway.Messages;
using Venue.Gateway.Outbound;
using Venue.Gateway.TradeCapture;
using Venue.Runtime.Journaling;
using Limits = Venue.Gateway.Sessions.Limits;
using Side = Venue.Engine.Values.Side;

namespace Venue.Gateway.Requests;

/// <summary>Reads a TradeCaptureReport as a block's report or as the answer to one, and acknowledges it.</summary>
internal sealed class BlockRequests(JournaledExchange core, MessageSender sender, Limits limits)
{
    private const char NewLetter = 'N';
    private const char CancelLetter = 'C';

    public void Answer(ClientConnection connection, Message message)
    {
        var firm = core.Exchange.Members.Traders[connection.Trader].Firm;
        if (!connection.Version.Has(FixFeature.TradeReportWorkflow))
        {
            // With no acknowledgement to send, the block's own report or a BusinessMessageReject is the answer.
            connection.Settings.RequireTrading();
            core.Execute(ReadWithoutType(message, firm));
            return;
        }

        var reportType = message.IsSetField(Tags.TradeReportType)
            ? message.GetInt(Tags.TradeReportType)
            : TradeReportType.SUBMIT;
        var ack = new FixWriter().Add(Tags.TradeReportID, message.GetString(Tags.TradeReportID))
            .Add(Tags.Symbol, message.GetString(Tags.Symbol));
        try
        {
            connection.Settings.RequireTrading();
            var isCancel = message.Optional(Tags.TradeReportTransType) == $"{TradeReportTransType.CANCEL}";
            OperatorCommand command = reportType switch
            {
                TradeReportType.ACCEPT => ReadAnswer(message, firm, BlockStatus.Accepted),
                TradeReportType.DECLINE => ReadAnswer(message, firm, BlockStatus.Declined),
                _ when isCancel || reportType == TradeReportType.TRADE_REPORT_CANCEL =>
                    ReadAnswer(message, firm, BlockStatus.Withdrawn),
                TradeReportType.SUBMIT => ReadReport(message, firm),
                _ => throw new RefusedException(
                    "TradeReportType(856) must be 0 (submit), 2 (accept), 3 (decline) or 6 (withdraw)."),
            };
            core.Execute(command);
            var blockId = (command as AnswerBlock)?.BlockId ?? core.Exchange.Stamps.LastBlockId;
            ack.Add(Tags.TradeReportRefID, TradeNotice.NameOf(core.Exchange.Blocks.Find(blockId)))
                .Add(Tags.ExecType, ExecType.NEW).Add(Tags.TrdRptStatus, TrdRptStatus.ACCEPTED);
        }
        catch (RefusedException refusal)
        {
            ack.Add(Tags.ExecType, ExecType.REJECTED).Add(Tags.TrdRptStatus, TrdRptStatus.REJECTED);

            // The stock dictionaries share no code for "other", so only the text gives such a reason.
            if (refusal.Kind is Refusal.NotFound or Refusal.Forbidden)
            {
                ack.Add(Tags.TradeReportRejectReason, refusal.Kind == Refusal.NotFound
                    ? TradeReportRejectReason.UNKNOWN_INSTRUMENT
                    : TradeReportRejectReason.UNAUTHORIZED_TO_REPORT_TRADES);
            }

            ack.Add(Tags.Text, refusal.Message);
        }

        sender.SendReport(connection.State, MsgType.TRADE_CAPTURE_REPORT_ACK, ack.Written);
    }

    private static Side SideOf(Group side) => side.Optional(Tags.Side) switch
    {
        [QuickFix.Fields.Side.BUY] => Side.Buy,
        [QuickFix.Fields.Side.SELL] => Side.Sell,
        _ => throw new RefusedException("Side(54) must be 1 (buy) or 2 (sell)."),
    };

    private static string QuotedName(Message message) =>
        message.Optional(Tags.TradeReportRefID) ?? message.GetString(Tags.TradeReportID);

    private static string AccountOf(Group? side) =>
        side?.IsSetField(Tags.Account) == true ? side.Identifier(Tags.Account) : "";

    private static decimal Number(Message message, int tag) => FixValues.ParsePrice(message.GetString(tag))?.ToDecimal()
        ?? throw new RefusedException(
            $"Tag {tag} must be a number with at most {Engine.Values.Price.Decimals} decimals.");

    private static decimal? IndexLevelOf(Message message) =>
        message.IsSetField(Tags.LastSpotRate) ? Number(message, Tags.LastSpotRate) : null;

    /// <summary>
    /// FIX 4.3 has no TradeReportType: a new report that quotes a block accepts it, and a cancel ends it.
    /// </summary>
    private OperatorCommand ReadWithoutType(Message message, Firm firm) =>
        message.Optional(Tags.TradeReportTransType) switch
        {
            [CancelLetter] =>
                ReadAnswer(
                    message, firm,
                    Quoted(message, firm).Reporter == firm ? BlockStatus.Withdrawn : BlockStatus.Declined),
            null or [NewLetter] when message.IsSetField(Tags.TradeReportRefID) =>
                ReadAnswer(message, firm, BlockStatus.Accepted),
            null or [NewLetter] => ReadReport(message, firm),
            _ => throw new RefusedException(
                "TradeReportTransType(487) must be N (report or accept) or C (withdraw or decline)."),
        };

    private string? Party(Group side, int role) => side.Entries(Tags.NoPartyIDs, limits)
        .Find(party => party.Optional(Tags.PartyRole) == $"{role}")?.Identifier(Tags.PartyID);

    /// <summary>
    /// The sender's side names the other firm as its contra firm, or a second side names it as its own.
    /// </summary>
    private ReportBlock ReadReport(Message message, Firm firm)
    {
        if (message.Optional(Tags.TrdType) is { } type && type != $"{TrdType.BLOCK_TRADE}")
            throw new RefusedException("TrdType(828) must be 1: only block trades can be reported.");
        if (message.Optional(Tags.TradeReportTransType) is { } transaction and not [NewLetter]
            && transaction != $"{TradeReportTransType.NEW}")
            throw new RefusedException("A block cannot be amended; withdraw it and report it again.");

        var sides = message.Entries(Tags.NoSides, limits);
        var own = sides.Find(side => Party(side, PartyRole.EXECUTING_FIRM) == firm.Name)
            ?? sides.Find(side => Party(side, PartyRole.EXECUTING_FIRM) is null)
            ?? throw new RefusedException($"NoSides(552) needs a side for your own firm, {firm.Name}.");
        var other = sides.Find(side => side != own);
        if (sides.Count > 2 || (other is not null && SideOf(other) == SideOf(own)))
            throw new RefusedException("NoSides(552) takes your own side, and optionally the opposite one.");

        var counterparty = Party(own, PartyRole.CONTRA_FIRM)
            ?? (other is null ? null : Party(other, PartyRole.EXECUTING_FIRM) ?? Party(other, PartyRole.CONTRA_FIRM))
            ?? throw new RefusedException("Name the other firm in your side's Parties, with PartyRole(452) 17.");
        var lots = FixValues.ParseQuantity(message.GetString(Tags.LastQty))
            ?? throw new RefusedException("LastQty(32) must be a number of lots.");
        var symbol = message.Book(core.Exchange).Symbol;
        return new ReportBlock(firm.Name, SideOf(own), lots, symbol, Number(message, Tags.LastPx), counterparty)
        {
            Account = AccountOf(own),
            ReportId = message.Identifier(Tags.TradeReportID),
            IndexLevel = IndexLevelOf(message),
        };
    }

    private Block Quoted(Message message, Firm firm)
    {
        var name = QuotedName(message);
        return core.Exchange.Blocks.Today.LastOrDefault(block =>
                (block.Reporter == firm || block.Counterparty == firm) && TradeNotice.NameOf(block) == name)
            ?? core.Exchange.Blocks.Today.LastOrDefault(block =>
                block.Reporter == firm && block.Report.ReportId == name)
            ?? throw new RefusedException(
                "TradeReportRefID(572) must name one of your firm's blocks of today, such as B1.");
    }

    private AnswerBlock ReadAnswer(Message message, Firm firm, BlockStatus answer)
    {
        var name = QuotedName(message);
        var block = Quoted(message, firm);

        // A firm that accepts other terms than were reported has not agreed to this trade.
        var own = message.Entries(Tags.NoSides, limits).Find(side => SideOf(side) == block.SideOf(firm));
        var agrees = own is not null
            && message.Book(core.Exchange) == block.Book
            && FixValues.ParseQuantity(message.GetString(Tags.LastQty)) == block.Report.Quantity
            && FixValues.ParsePrice(message.GetString(Tags.LastPx)) == block.Price
            && IndexLevelOf(message) == block.Report.IndexLevel;
        return agrees || answer != BlockStatus.Accepted
            ? new AnswerBlock(block.Id, firm.Name, answer, AccountOf(own))
            : throw new RefusedException(
                $"To accept {name}, repeat its terms: you {(block.SideOf(firm) == Side.Buy ? "buy" : "sell")} "
                + $"{block.Report.Quantity} {block.Book.Symbol} at {block.Price}"
                + (block.Report.IndexLevel is { } level ? $", with LastSpotRate(194) {level}." : "."));
    }
}
