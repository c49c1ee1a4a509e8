using System.Buffers;
using QuickFix.Fields;
using Venue.FixSpec.Sessions;
using Venue.FixSpec.Wire;

namespace Venue.Hosting.Startup;

/// <summary>
/// Sends what most clients do, mostly in bursts: orders that cross, and some that are replaced and cancelled.
/// </summary>
internal sealed class WarmUpFlow(FixSession session)
{
    public const string Symbol = "TEST";

    private const int Burst = 100;

    private readonly FixWriter _body = new();
    private readonly ArrayBufferWriter<byte> _wire = new();
    private int _unanswered;

    public long Orders { get; private set; }

    public void Trade()
    {
        for (var i = 0; i < Burst; i++)
            Cross();
        Exchange();

        Add(MsgType.ORDER_SINGLE, Order(Side.BUY, "99.5"), answers: 1);
        Exchange();
        Add(MsgType.ORDER_CANCEL_REPLACE_REQUEST, Order(Side.BUY, "99").Add(Tags.OrigClOrdID, Orders - 1), answers: 1);
        Exchange();
        Add(MsgType.ORDER_CANCEL_REQUEST, Order(Side.BUY, price: null).Add(Tags.OrigClOrdID, Orders - 1), answers: 1);
        Exchange();
    }

    private void Cross()
    {
        Add(MsgType.ORDER_SINGLE, Order(Side.BUY, "100"), answers: 2);
        Add(MsgType.ORDER_SINGLE, Order(Side.SELL, "100"), answers: 2);
    }

    private FixWriter Order(char side, string? price) => _body.Clear()
        .Add(Tags.ClOrdID, ++Orders).Add(Tags.HandlInst, '1').Add(Tags.OrderQty, 1).Add(Tags.OrdType, OrdType.LIMIT)
        .Add(Tags.Price, price).Add(Tags.Side, side).Add(Tags.Symbol, Symbol).Add(Tags.TimeInForce, TimeInForce.DAY)
        .AddTime(Tags.TransactTime, FixTime.Now);

    private void Add(string type, FixWriter body, int answers)
    {
        session.Numbering.Write(_wire, type, session.Numbering.Next++, FixTime.Now, body.Written);
        _unanswered += answers;
    }

    private void Exchange()
    {
        session.Connection.TryWrite(_wire.WrittenSpan);
        _wire.ResetWrittenCount();
        while (_unanswered > 0)
        {
            if (session.Connection.Frames.Next(out _) == Framing.Message)
                _unanswered--;
            else if (!session.Connection.Fill())
                throw new EndOfStreamException();
        }
    }
}
