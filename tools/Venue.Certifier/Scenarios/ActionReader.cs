using Venue.Engine.Commands;
using Venue.Engine.Orders;
using Venue.Engine.Values;
using Venue.FixSpec.Names;
using Venue.Gateway.Faults;
using Venue.Gateway.Scripting;
using Venue.Gateway.Sessions;
using Venue.Runtime.Toml;

namespace Venue.Certifier.Scenarios;

/// <summary>Reads a step with <c>do</c> into its description and the way to play it.</summary>
internal static class ActionReader
{
    private static readonly string[] Kinds =
    [
        "buy", "sell", "cancel", "bust", "reprice", "price", "clock", "halt", "resume", "test-request", "logout",
        "release", "quiet",
        "gap", "drop", "duplicate", "garble", "delay", "silence", "disconnect", "news", "send", "catalogue", "fixing",
        "position", "block", "accept-block", "switch",
    ];

    public static (string What, Func<IScenarioRun, Task> Play) Read(
        TomlTable step, SessionRole session, HashSet<string> variables, FixNames names)
    {
        var kind = step.Required("do").Text();
        if (!Kinds.Contains(kind))
            throw step.Required("do")
                .Place.Error($"there is no action {kind}; did you mean {Spelling.Nearest(kind, Kinds)}?");

        step.Only(["do", "say", "session", .. KeysOf(kind)]);
        switch (kind)
        {
            case "buy" or "sell":
                return Order(step, kind == "buy" ? Side.Buy : Side.Sell);
            case "cancel":
                return ("The operator cancels your orders.", run => run.Venue.CancelClientOrdersAsync());
            case "bust":
                var busted = step.Required("trade").Whole(1);
                return ($"The operator busts trade {busted}.", run =>
                    Execute(run, new BustTrade(run.Venue.TradeId(busted))));
            case "reprice":
                var trade = step.Required("trade").Whole(1);
                var corrected = step.Required("price").Number();
                return ($"The operator reprices trade {trade} at {corrected}.",
                    run => Execute(run, new RepriceTrade(run.Venue.TradeId(trade), corrected)));
            case "price":
                var which = step.Required("kind").OneOf(
                    ("reference", PriceKind.Reference), ("settlement", PriceKind.Settlement),
                    ("marker", PriceKind.Marker));
                var price = new SetPrice(step.Required("symbol").Text(), which, step.Required("price").Number());
                return ($"The {step.Required("kind").Text()} price of {price.Symbol} is {price.Value}.", run =>
                    Execute(run, price));
            case "clock":
                var time = step.Required("time").Time();
                return ($"The clock moves to {time:HH:mm:ss} in New York.", run => run.Venue.MoveClockAsync(time));
            case "halt":
                var halt = new HaltTrading(
                    Group: null, step.Required("product").Text(), ResumesToday: null, Began: null);
                return ($"{halt.Product} is halted.", run => Execute(run, halt));
            case "resume":
                var resume = new ResumeTrading(Group: null, step.Required("product").Text());
                return ($"{resume.Product} resumes.", run => Execute(run, resume));
            case "catalogue":
                var text = step.Required("text").Text();
                return ("The products' settings change.", run => run.Venue.AmendCatalogueAsync(text));
            case "fixing":
                return ClearingActions.Fixing(step);
            case "position":
                return ClearingActions.Position(step);
            case "block":
                return ClearingActions.Block(step);
            case "accept-block":
                return ("The other firm accepts your block.", ClearingActions.AcceptBlock);
            case "switch":
                return ClearingActions.Switch(step);
            case "test-request":
                variables.Add(Variables.Request);
                return ("The venue sends a TestRequest.", run => run.SendTestRequestAsync(session));
            case "logout":
                return ("The venue sends a Logout.", run =>
                    run.Sessions.SendLogoutAsync(session, "The scenario logs you out."));
            case "news":
                var headline = step.Required("headline").Text();
                return (
                    $"The venue sends the News {headline}.", run => run.SendNewsAsync(session, headline, [headline]));
            case "send":
                var message = step.Required("message");
                var sending = message.Reading(() => RuleReader.Sending(message.Text(), names));
                return ($"The venue sends a {names.Mention(sending.Message!.Type!)}.", run =>
                    run.Venue.PlayAsync(run.Sessions.LoggedOn(session).Key, sending));
            case "release":
                return ("Your message, held up on its way, reaches the venue.", run => run.ReleaseAsync());
            case "quiet":
                var seconds = step["seconds"]?.Whole(0, 3600) ?? 0;
                return ("The venue checks that you send no request.", run =>
                    run.QuietAsync(session, TimeSpan.FromSeconds(seconds)));
            case "disconnect":
                return ("The connection is cut, with no Logout.", run => run.Sessions.DisconnectAsync(session));
            default:
                variables.Add(Variables.Gap);
                return Fault(step, Enum.Parse<FaultKind>(kind, ignoreCase: true), session);
        }
    }

    private static string[] KeysOf(string kind) => kind switch
    {
        "buy" or "sell" => ["lots", "symbol", "price", "by"],
        "bust" => ["trade"],
        "reprice" => ["trade", "price"],
        "price" => ["symbol", "kind", "price"],
        "clock" => ["time"],
        "fixing" => ["series", "value", "days_ago"],
        "position" => ["lots", "symbol", "price"],
        "block" => ["side", "lots", "symbol", "price", "index"],
        "switch" => ["product", "to", "month", "old_value", "new_value"],
        "catalogue" => ["text"],
        "news" => ["headline"],
        "send" => ["message"],
        "halt" or "resume" => ["product"],
        "gap" or "drop" or "duplicate" or "garble" => ["messages"],
        "delay" or "silence" or "quiet" => ["seconds"],
        _ => [],
    };

    private static Task Execute(IScenarioRun run, OperatorCommand command) => run.Venue.ExecuteAsync(command);

    private static (string, Func<IScenarioRun, Task>) Order(TomlTable step, Side side)
    {
        var isColleague = step["by"]?.OneOf(("counterparty", false), ("colleague", true)) ?? false;
        var price = step.Required("price");
        var order = new OrderRequest
        {
            ClOrdId = "",
            Symbol = step["symbol"]?.Text() ?? "TEST",
            Side = side,
            Type = OrderType.Limit,
            Quantity = step.Required("lots").Whole(1),
            Price = Price.TryFrom(price.Number(), out var limit)
                ? limit
                : throw price.Place.Error("give a price on the book's tick"),
        };
        var who = isColleague ? "A colleague in your firm" : "Another firm";
        return (
            $"{who} {(side == Side.Buy ? "bids for" : "offers")} {order.Quantity} {order.Symbol} at {price.Number()}.",
            run => run.Venue.EnterAsync(order, isColleague));
    }

    private static (string, Func<IScenarioRun, Task>) Fault(TomlTable step, FaultKind kind, SessionRole session)
    {
        var fault = new Fault(kind, step["messages"]?.Whole(1, 1000) ?? 1, step["seconds"]?.Whole(1, 3600) ?? 5);
        var messages = fault.Messages == 1 ? "message is" : $"{fault.Messages} messages are";
        var what = kind switch
        {
            FaultKind.Gap => $"The venue skips {fault.Messages} of its sequence numbers.",
            FaultKind.Drop => $"The venue's next {messages} lost.",
            FaultKind.Duplicate => $"The venue's next {messages} sent twice.",
            FaultKind.Garble => $"The venue's next {messages} garbled.",
            FaultKind.Delay => $"The venue's messages are delayed by {fault.Seconds} s.",
            _ => "The venue falls silent.",
        };
        return (what, run => run.DoFaultAsync(session, fault));
    }
}
