using Venue.Engine.Commands;
using Venue.Engine.Pricing;
using Venue.Engine.Trades;
using Venue.Engine.Values;
using Venue.Runtime.Toml;

namespace Venue.Certifier.Scenarios;

/// <summary>The actions that happen off the book: fixings, positions, blocks and switches.</summary>
internal static class ClearingActions
{
    public static (string, Func<IScenarioRun, Task>) Fixing(TomlTable step)
    {
        var series = step.Required("series").Text();
        var value = step.Required("value").Number();
        var daysAgo = step["days_ago"]?.Whole(0, 100) ?? 0;
        var day = daysAgo switch { 0 => "today", 1 => "the previous trading day", _ => $"{daysAgo} trading days ago" };
        return ($"The fixing {series} for {day} is {value}.", run => run.Venue.ExecuteAsync(exchange =>
        {
            var market = exchange.Markets.All.FirstOrDefault(each => Fixings.SeriesOf(each.Product).Contains(series));
            var date = market?.Product.Calendar.Add(run.Venue.Today, -daysAgo) ?? run.Venue.Today;
            return new SetFixings([new(new Fixing(series, date, value))]);
        }));
    }

    public static (string, Func<IScenarioRun, Task>) Position(TomlTable step)
    {
        var symbol = step.Required("symbol").Text();
        var lots = step.Required("lots").Number();
        var price = step["price"]?.Number();
        return ($"Your firm is given a position of {lots} {symbol}.", run => run.Venue.ExecuteAsync(
            new OpenPositions([new(new OpeningPosition(run.Venue.ClientFirm, "", symbol, lots, price))])));
    }

    public static (string, Func<IScenarioRun, Task>) Block(TomlTable step)
    {
        var side = step.Required("side").OneOf(("buy", Side.Buy), ("sell", Side.Sell));
        var lots = step.Required("lots").Whole(1);
        var symbol = step.Required("symbol").Text();
        var price = step.Required("price").Number();
        var index = step["index"]?.Number();
        var deal = side == Side.Buy ? $"buys {lots} {symbol} from you" : $"sells you {lots} {symbol}";
        return ($"Another firm reports a block in which it {deal} at {price}.", run => run.Venue.ExecuteAsync(
            new ReportBlock(run.Venue.OtherFirm, side, lots, symbol, price, run.Venue.ClientFirm)
            {
                IndexLevel = index
            }));
    }

    public static Task AcceptBlock(IScenarioRun run) => run.Venue.ExecuteAsync(exchange =>
    {
        var other = run.Venue.OtherFirm;
        var pending = exchange.Markets.All.SelectMany(market => market.Blocks)
            .Where(block => block.Status == BlockStatus.Pending && block.Counterparty.Name == other)
            .MaxBy(block => block.Id)
            ?? throw new RefusedException($"no block waits for the firm {other} to accept it");
        return new AnswerBlock(pending.Id, other, BlockStatus.Accepted);
    });

    public static (string, Func<IScenarioRun, Task>) Switch(TomlTable step)
    {
        var values = new FairValues(
            step.Required("month").Text(), step.Required("old_value").Number(), step.Required("new_value").Number());
        var command = new SwitchLiquidity(step.Required("product").Text(), step.Required("to").Text(), [values]);
        return (
            $"The positions in {command.From} are switched to {command.To}.", run => run.Venue.ExecuteAsync(command));
    }
}
