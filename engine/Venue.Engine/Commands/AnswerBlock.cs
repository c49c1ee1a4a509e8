using Venue.Engine.Trades;

namespace Venue.Engine.Commands;

/// <summary>The counterparty accepts or declines a block, or its reporter withdraws it.</summary>
internal sealed record AnswerBlock(long BlockId, string Firm, BlockStatus Answer, string Account = "") : OperatorCommand
{
    public override void ApplyTo(Exchange exchange) => exchange.Blocks.Answer(BlockId, Firm, Answer, Account);
}
