using QuickFix.Fields;
using Venue.Injector.Plans;
using Venue.Recordings.Csv;

namespace Venue.Injector.Flows;

/// <summary>Turns LOBSTER's book events into the requests that would have caused them.</summary>
internal sealed class LobsterFile(Recording recording, string path)
{
    private readonly Dictionary<decimal, (Request Order, long Number, decimal Leaves)> _live = [];

    private readonly string _symbol = recording.Symbol(LobsterRow.SymbolOf(path));

    private int _orders;

    public void Read(IEnumerable<string> lines)
    {
        var hasBegun = false;
        foreach (var (index, line) in lines.Index())
        {
            if (LobsterRow.Read(line) is not { } row)
            {
                if ((hasBegun || LobsterRow.IsEvent(line)) && line.Any(char.IsAsciiLetterOrDigit))
                    throw new InvalidDataException($"{path}, line {index + 1}: {LobsterRow.Advice}");
                continue;
            }

            hasBegun = true;
            if (row.Event == LobsterEvent.Submission)
                Submit(row.Seconds, row.OrderId, row.Size, row.Price, row.IsBuy ? Side.BUY : Side.SELL);
            else if (row.Event <= LobsterEvent.Execution && _live.ContainsKey(row.OrderId))
                Change(row.Seconds, row.Event, row.OrderId, row.Size);
            else
                recording.Skipped++;
        }
    }

    private void Submit(decimal seconds, decimal id, decimal size, decimal price, char side)
    {
        var session = _orders++ % recording.Plan.Sessions;
        var order = new Request(session, _symbol, side, decimal.Truncate(size), recording.OnTick(price));
        _live[id] = (order, recording.Add(seconds, order), size);
    }

    private void Change(decimal seconds, LobsterEvent type, decimal id, decimal size)
    {
        var (order, number, leaves) = _live[id];
        leaves = type == LobsterEvent.Deletion ? 0 : leaves - size;
        if (type == LobsterEvent.Execution)
        {
            var taker = order.Side == Side.BUY ? Side.SELL : Side.BUY;
            recording.Add(
                seconds, order with { Side = taker, Quantity = size, Lifetime = TimeInForce.IMMEDIATE_OR_CANCEL });
        }
        else if (leaves > 0)
        {
            order = order with { Quantity = order.Quantity - size };
            number = recording.Add(seconds, order with { Kind = LoadRequestKind.Replace, Original = number });
        }
        else
        {
            recording.Add(seconds, order with { Kind = LoadRequestKind.Cancel, Original = number });
        }

        if (leaves > 0)
            _live[id] = (order, number, leaves);
        else
            _live.Remove(id);
    }
}
