using System.Buffers;
using System.Text;
using QuickFix;
using QuickFix.DataDictionary;
using Venue.Engine.Orders;
using Venue.Engine.Products;
using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.FixSpec.Wire;
using Venue.Gateway.Connections;
using Venue.Gateway.OrderEntry;
using Venue.Gateway.Outbound;
using Venue.Gateway.Reports;
using Venue.Gateway.Sessions;

namespace Venue.Benchmarks.Suites;

/// <summary>One NewOrderSingle in, and one ExecutionReport out.</summary>
public class EncodingBenchmarks
{
    private const string Order =
        "35=D|34=2|49=LOAD|56=VENUE|52=20260114-16:00:00.000|11=order-1234567|21=1|38=1|40=2|44=100.25|"
            + "54=1|55=TEST|59=0|60=20260114-16:00:00.000|";

    private readonly Bench _bench = new();
    private readonly FixWriter _body = new();
    private readonly ArrayBufferWriter<byte> _wire = new();
    private readonly Envelope _envelope = new("FIX.4.4", Encoding.ASCII.GetBytes("49=VENUE\u000156=LOAD\u0001"));
    private readonly DataDictionary _dictionary = new(
        LenientDictionary.For(new(new SessionKey("BENCH", FixVersion.Fix44), "BENCH")))
    {
        AllowUnknownMessageFields = true
    };
    private readonly OrderTranslator _translator = new(new(new("LOAD", FixVersion.Fix44), "LOAD"), new Limits());
    private readonly byte[] _order;

    public EncodingBenchmarks()
    {
        FixWriter.Frame(_wire, "FIX.4.4", [], Encoding.ASCII.GetBytes(Order.Replace('|', '\u0001')));
        _order = _wire.WrittenSpan.ToArray();
        _bench.Exchange.Submit(
            _bench.Trader, Bench.Order("order-1234567", "TEST", Side.Buy, 1, 10_025, TimeInForce.Day));
    }

    [Benchmark]
    public decimal ParseValidateAndTranslate()
    {
        var message = new Message();
        message.FromString(InboundMessage.From(_order).Text, validate: true, _dictionary, _dictionary);
        DataDictionary.Validate(message, _dictionary, _dictionary, "FIX.4.4", "D");
        return _translator.Translate("D", _order).GetValueOrDefault().Quantity;
    }

    [Benchmark]
    public int EncodeReport()
    {
        var exchange = _bench.Exchange;
        ExecutionReport.Write(
            _body.Clear(), FixVersion.Fix44, exchange.Orders[new OrderSlot(0)],
            new Execution(1, ExecutionKind.Accepted),
            exchange.Now);
        _wire.ResetWrittenCount();
        _envelope.Wrap(_wire, "8", seqNum: 1234, now: 1_768_406_400_000, _body.Written);
        return _wire.WrittenCount;
    }
}
