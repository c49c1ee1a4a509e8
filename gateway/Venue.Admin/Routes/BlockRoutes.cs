using Venue.Admin.Views;
using Venue.Engine.Commands;
using Venue.Engine.Trades;
using Venue.Engine.Values;
using Venue.Runtime.Journaling;
using Venue.Runtime.Sequencing;

namespace Venue.Admin.Routes;

internal sealed record BlockRequest(
    string Firm, string Side, decimal Quantity, string Symbol, decimal Price, string Counterparty,
    string? Account = null, decimal? IndexLevel = null, string? ReportId = null);

internal sealed record BlockAcceptance(string? Account = null);

internal static class BlockRoutes
{
    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapGet("/blocks", (Sequencer ring) =>
                ring.QueryAsync(exchange => exchange.Blocks.Today.OrderBy(block => block.Id).Select(View).ToList()))
            .WithSummary("The day's block trades, answered or not.");
        api.MapPost("/blocks", (Sequencer ring, BlockRequest block) =>
                ring.ExecuteAsync(Command(block), exchange => View(exchange.Blocks.Find(exchange.Stamps.LastBlockId))))
            .WithSummary("Reports a block for a firm. With an index level, a total return block is a trade at market.");
        api.MapPost("/blocks/{id}/accept", (Sequencer ring, long id, BlockAcceptance? acceptance) =>
                AnswerAsync(ring, id, BlockStatus.Accepted, ApiValues.Identifier(acceptance?.Account, "account") ?? ""))
            .WithSummary("Accepts a block for its counterparty, which makes it a trade.");
        api.MapPost("/blocks/{id}/decline", (Sequencer ring, long id) => AnswerAsync(ring, id, BlockStatus.Declined))
            .WithSummary("Declines a block for its counterparty.");
        api.MapPost("/blocks/{id}/withdraw", (Sequencer ring, long id) => AnswerAsync(ring, id, BlockStatus.Withdrawn))
            .WithSummary("Withdraws a block for its reporter.");
    }

    private static ReportBlock Command(BlockRequest block) =>
        new(block.Firm, ApiValues.Choice<Side>(block.Side, "side"), block.Quantity, block.Symbol, block.Price,
            block.Counterparty)
        {
            Account = ApiValues.Identifier(block.Account, "account") ?? "",
            ReportId = ApiValues.Identifier(block.ReportId, "report id"),
            IndexLevel = block.IndexLevel,
        };

    private static Task<BlockView> AnswerAsync(Sequencer ring, long id, BlockStatus answer, string account = "") =>
        ring.CallAsync(core =>
        {
            var block = core.Exchange.Blocks.Find(id);
            var firm = answer == BlockStatus.Withdrawn ? block.Reporter : block.Counterparty;
            core.Execute(new AnswerBlock(id, firm.Name, answer, account));
            return Query.AfterCommand(() => View(block));
        });

    private static BlockView View(Block block) => new(
        block.Id, ApiValues.Word(block.Status), block.Reporter.Name, block.Report.Account,
        ApiValues.Word(block.Report.Side), block.Report.Quantity,
        block.Book.Symbol, block.Price.ToDecimal(), block.Report.IndexLevel, block.Counterparty.Name,
        block.Report.ReportId,
        block.TradeId == 0 ? null : block.TradeId);
}
