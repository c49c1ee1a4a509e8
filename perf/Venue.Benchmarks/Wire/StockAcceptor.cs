using Microsoft.Extensions.Logging.Abstractions;
using QuickFix;
using QuickFix.Fields;
using QuickFix.Store;
using Venue.FixSpec;
using Fix44 = QuickFix.FIX44;

namespace Venue.Benchmarks.Wire;

/// <summary>
/// The baseline: QuickFIX/n's acceptor as shipped, with its file store and typed messages. It acknowledges and fills
/// every order, with no book and no fsync, so it does less than the venue.
/// </summary>
internal sealed class StockAcceptor : IApplication
{
    public const string Command = "stock-acceptor";

    private long _ids;

    /// <summary>Serves until standard input closes.</summary>
    public static void Run(int port, string folder)
    {
        var dictionary = Path.Combine(folder, "FIX44.xml");
        FixDictionaries.Document(FixVersion.Fix44).Save(dictionary);
        var settings = new QuickFix.SessionSettings(new StringReader($"""
            [DEFAULT]
            ConnectionType=acceptor
            [SESSION]
            BeginString=FIX.4.4
            SenderCompID=VENUE
            TargetCompID={Server.Sender}
            SocketAcceptHost=127.0.0.1
            SocketAcceptPort={port}
            SocketNodelay=Y
            NonStopSession=Y
            FileStorePath={folder}
            DataDictionary={dictionary}
            """));
        using var acceptor = new ThreadedSocketAcceptor(
            new StockAcceptor(), new FileStoreFactory(settings), settings, NullLoggerFactory.Instance,
            new Fix44.MessageFactory());
        acceptor.Start();
        Console.WriteLine(Server.Ready);
        Console.In.ReadToEnd();
    }

    public void FromApp(Message message, SessionID sessionId)
    {
        if (message is not Fix44.NewOrderSingle order)
            return;

        var id = new OrderID($"{++_ids}");
        var lots = order.OrderQty.Value;
        var price = order.Price.Value;
        Session.SendToTarget(Report(ExecType.NEW, OrdStatus.NEW, filled: 0), sessionId);
        var fill = Report(ExecType.TRADE, OrdStatus.FILLED, lots);
        fill.LastQty = new LastQty(lots);
        fill.LastPx = new LastPx(price);
        Session.SendToTarget(fill, sessionId);

        Fix44.ExecutionReport Report(char type, char status, decimal filled) => new(
            id, new ExecID($"{++_ids}"), new ExecType(type), new OrdStatus(status), order.Symbol, order.Side,
            new LeavesQty(lots - filled), new CumQty(filled), new AvgPx(filled > 0 ? price : 0))
        {
            ClOrdID = order.ClOrdID,
            OrderQty = order.OrderQty,
        };
    }

    public void FromAdmin(Message message, SessionID sessionId)
    {
    }

    public void ToAdmin(Message message, SessionID sessionId)
    {
    }

    public void ToApp(Message message, SessionID sessionId)
    {
    }

    public void OnCreate(SessionID sessionId)
    {
    }

    public void OnLogon(SessionID sessionId)
    {
    }

    public void OnLogout(SessionID sessionId)
    {
    }
}
