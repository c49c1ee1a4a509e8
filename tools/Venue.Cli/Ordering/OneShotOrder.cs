using QuickFix.Fields;
using Venue.FixSpec.Sessions;
using Venue.FixSpec.Wire;

namespace Venue.Cli.Ordering;

/// <summary>An order as typed on a command line. With no price it is a market order.</summary>
internal sealed record OrderTicket(
    bool IsBuy, decimal Quantity, string Symbol, decimal? Price, char TimeInForce, string? Account);

/// <summary>Logs on, sends one order, tells of its reports in plain words, and logs out.</summary>
internal static class OneShotOrder
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    /// <summary>Says whether the order was accepted.</summary>
    /// <param name="settings">Where to connect, and as whom.</param>
    /// <param name="ticket">The order.</param>
    /// <param name="wait">How long to stay for fills while the order rests.</param>
    /// <param name="output">Gets a line for each report.</param>
    /// <param name="cancel">Ends the wait early.</param>
    public static async Task<bool> SendAsync(
        ClientSettings settings, OrderTicket ticket, TimeSpan wait, TextWriter output, CancellationToken cancel)
    {
        using var client = await FixSession.LogOnAsync(settings, cancel);
        var clOrdId = $"cli-{Guid.NewGuid():N}"[..16];
        FixMessage? last = null;
        var isRefused = false;
        var order = UserField.Merged(
            Order(ticket, clOrdId).Written, [.. settings.Fields.Where(field => !field.IsHeader)]);
        client.Send(MsgType.ORDER_SINGLE, order);

        // The Heartbeat that answers this comes after every report that the order causes at once.
        client.Send(new Draft(MsgType.TEST_REQUEST, (Tags.TestReqID, clOrdId)));
        if (!await TellUntilAsync(message => message[Tags.TestReqID] == clOrdId, Patience, cancel))
            throw new ClientException("The venue did not answer the order; it may or may not be in the book.");
        if ((last is null || IsResting(last)) && wait > TimeSpan.Zero && !isRefused)
            await TellUntilAsync(
                message => message.Type == MsgType.LOGOUT || (last is not null && !IsResting(last)), wait, cancel);

        client.LogOut();
        await TellUntilAsync(message => message.Type == MsgType.LOGOUT, Patience, CancellationToken.None);
        if ((last is null && !isRefused) || last?[Tags.OrdStatus] == $"{OrdStatus.PENDING_NEW}")
            output.WriteLine($"{"unanswered",-10} the venue has neither accepted nor rejected the order yet");
        else if (IsResting(last))
            output.WriteLine(
                $"{"resting",-10} {last?[Tags.LeavesQty]} left in the book, or outside it if a rule scripts the order");
        return last is not null && last[Tags.OrdStatus] != $"{OrdStatus.REJECTED}";

        async Task<bool> TellUntilAsync(Func<FixMessage, bool> isLast, TimeSpan limit, CancellationToken stop)
        {
            using var deadline = CancellationTokenSource.CreateLinkedTokenSource(stop);
            deadline.CancelAfter(limit);
            try
            {
                while (await client.ReceiveAsync(deadline.Token) is { } message)
                {
                    var isOurs = message[Tags.ClOrdID] == clOrdId;
                    last = isOurs ? message : last;
                    isRefused |= message.Type is MsgType.REJECT or MsgType.BUSINESS_MESSAGE_REJECT;
                    if (ReportWords.For(message, isOurs) is { } line)
                        output.WriteLine(FixText.Printable(line));
                    if (isLast(message))
                        return true;
                }
            }
            catch (OperationCanceledException)
            {
                // The time is up, which the caller may or may not mind.
            }

            return false;
        }
    }

    private static bool IsResting(FixMessage? report) => report?[Tags.LeavesQty] is not (null or "0");

    private static FixWriter Order(OrderTicket ticket, string clOrdId)
    {
        var body = new FixWriter()
            .Add(Tags.ClOrdID, clOrdId).Add(Tags.Account, ticket.Account)
            .Add(Tags.HandlInst, HandlInst.AUTOMATED_EXECUTION_ORDER_PRIVATE)
            .Add(Tags.Symbol, ticket.Symbol).Add(Tags.Side, ticket.IsBuy ? Side.BUY : Side.SELL)
            .AddTime(Tags.TransactTime, FixTime.Now).Add(Tags.OrderQty, ticket.Quantity)
            .Add(Tags.OrdType, ticket.Price is null ? OrdType.MARKET : OrdType.LIMIT)
            .Add(Tags.TimeInForce, ticket.TimeInForce);
        return ticket.Price is { } price ? body.Add(Tags.Price, price) : body;
    }
}
