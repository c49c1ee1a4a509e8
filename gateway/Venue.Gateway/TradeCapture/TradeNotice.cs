using Venue.Engine.Books;
using Venue.Engine.Members;
using Venue.Engine.Orders;
using Venue.Engine.Products;
using Venue.Engine.Trades;
using Venue.Engine.Values;

namespace Venue.Gateway.TradeCapture;

/// <summary>What one firm is told of a trade or a block, whichever message its version tells it in.</summary>
internal sealed record TradeNotice(
    Book Book, Firm Firm, Side Side, decimal Quantity, Price Price, LocalDate Date, long ExecId)
{
    /// <summary>What this is about: a trade's event, or else the state of a block that is not a trade.</summary>
    public ExecutionKind? Kind { get; init; }

    public TradeKind TradeKind { get; init; } = TradeKind.Block;

    public Block? Block { get; init; }

    public SwitchNote? Switch { get; init; }

    public long TradeId { get; init; }

    /// <summary>The ExecID of the fill that this corrects or busts.</summary>
    public long RefId { get; init; }

    public long LatestRefId { get; init; }

    public string Account { get; init; } = "";

    public string? Text { get; init; }

    public string? OrderId { get; init; }

    public string? ClOrdId { get; init; }

    public Contract? Leg { get; init; }

    /// <summary>When the trade was made, if that is not now.</summary>
    public Instant? Time { get; init; }

    /// <summary>Set in an answer to a TradeCaptureReportRequest.</summary>
    public (string Id, int Total, bool IsLast)? Request { get; init; }

    /// <summary>Set in an update to a request that subscribed.</summary>
    public string? SubscriptionId { get; init; }

    /// <summary>What stands for an order where there is none.</summary>
    public string Reference => OrderId ?? (Block is null ? $"T{TradeId}" : NameOf(Block));

    public static string NameOf(Block block) => $"B{block.Id}";

    public static TradeNotice Of(in Trade trade, Side side, in Execution execution) =>
        new(trade.Book, trade[side].Firm, side, trade.Book.Product.QuantityOf(trade.Quantity), execution.LastPrice,
            trade.Date, execution.Id)
        {
            Kind = execution.Kind,
            TradeKind = trade.Kind,
            Block = trade.Block,
            Switch = trade.Switch,
            TradeId = trade.Id,
            RefId = execution.RefId,
            LatestRefId = execution.LatestRefId,
            Account = trade[side].Account,
            Text = execution.Text
                ?? (trade.Kind == TradeKind.Switch ? $"liquidity switch, no fee{Details(trade.Switch)}" : null),
        };

    public static TradeNotice Of(Block block, Firm firm, LocalDate date, long execId) =>
        new(block.Book, firm, block.SideOf(firm), block.Report.Quantity, block.Price, date, execId)
        {
            Block = block,
            Account = firm == block.Reporter ? block.Report.Account : "",
            Text = block.Status == BlockStatus.Pending
                ? $"Block {block.Id} from {block.Reporter.Name} waits for {block.Counterparty.Name} to accept or "
                    + "decline it."
                    + (block.Report.IndexLevel is { } level ? $" It is at market, on the index level {level}." : "")
                : $"Block {block.Id} {(block.Status == BlockStatus.Lapsed ? "has" : "was")} "
                    + $"{block.Status.ToString().ToLowerInvariant()}.",
        };

    /// <summary>In words too, since FIX 4.2 has no field for any of these.</summary>
    private static string Details(SwitchNote? note) => note is null
        ? ""
        : $"; ratio {note.Ratio}; clears "
            + $"{note.ClearingDate:uuuu-MM-dd}{(note.SubAccount is { } name ? $"; sub-account {name}" : "")}";
}
