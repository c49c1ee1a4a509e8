using System.Buffers;
using System.Net;
using System.Net.Sockets;
using QuickFix.Fields;
using Venue.FixSpec.Wire;
using Venue.Gateway.Outbound;

namespace Venue.Hosting.Startup;

/// <summary>Sends what most clients do, mostly in bursts: orders that cross, and some that are replaced and cancelled.</summary>
internal sealed class WarmUpClient : IDisposable
{
    public const string Symbol = "TEST";

    private const int Burst = 100;
    private const int TimeoutMillis = 5000;

    private readonly Socket _socket = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp)
    {
        NoDelay = true,
        ReceiveTimeout = TimeoutMillis,
        SendTimeout = TimeoutMillis,
    };

    private readonly Envelope _envelope;
    private readonly FixWriter _body = new();
    private readonly ArrayBufferWriter<byte> _wire = new();
    private readonly byte[] _answers = new byte[64 << 10];
    private long _seqNum;
    private int _unanswered;

    public WarmUpClient(int port, string venueCompId)
    {
        var address = new FixWriter().Add(Tags.SenderCompID, "WARM-UP").Add(Tags.TargetCompID, venueCompId);
        _envelope = new Envelope("FIX.4.4", address.Written.ToArray());
        _socket.Connect(IPAddress.Loopback, port);
        Add(MsgType.LOGON, _body.Clear().Add(Tags.EncryptMethod, 0).Add(Tags.HeartBtInt, 30), answers: 1);
        Exchange();
    }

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

    public void Dispose() => _socket.Dispose();

    private void Cross()
    {
        Add(MsgType.ORDER_SINGLE, Order(Side.BUY, "100"), answers: 2);
        Add(MsgType.ORDER_SINGLE, Order(Side.SELL, "100"), answers: 2);
    }

    private FixWriter Order(char side, string? price) => _body.Clear()
        .Add(Tags.ClOrdID, ++Orders).Add(Tags.HandlInst, '1').Add(Tags.OrderQty, 1).Add(Tags.OrdType, OrdType.LIMIT)
        .Add(Tags.Price, price).Add(Tags.Side, side).Add(Tags.Symbol, Symbol).Add(Tags.TimeInForce, TimeInForce.DAY)
        .AddTime(Tags.TransactTime, Envelope.Now);

    private void Add(string type, FixWriter body, int answers)
    {
        _envelope.Wrap(_wire, type, ++_seqNum, Envelope.Now, body.Written);
        _unanswered += answers;
    }

    private void Exchange()
    {
        _socket.Send(_wire.WrittenSpan);
        _wire.ResetWrittenCount();

        // Of all that the venue answers here, only a BeginString has an X.
        while (_unanswered > 0)
        {
            var read = _socket.Receive(_answers);
            _unanswered -= read > 0 ? _answers.AsSpan(0, read).Count((byte)'X') : throw new EndOfStreamException();
        }
    }
}
