using Venue.Certifier.Acceptors.Probing;
using static Venue.Tests.Certifier.Tampering;

namespace Venue.Tests.Certifier.Verdicts;

/// <summary>The ways to get the orders suite wrong, and the ways that FIX 4.4, volume 4 leaves open.</summary>
internal static class OrderWays
{
    private const string Passed = "Passed";
    private const string Refusals = "cancel-twice cancel-unknown replace-unknown cancel-too-late";

    public static AcceptorWay[] Wrong => [.. Entries, .. Changes, .. Fills];

    public static AcceptorWay[] Allowed =>
    [
        new("new order-ids ioc fills", "says Pending New first", Passed, Pending("150=0", "150=A|39=A")),
        new("cancel cancel-ids cancel-twice", "says Pending Cancel first", Passed,
            Pending("150=4", "150=6|39=6|151=1")),
        new("new replace", "leaves out the price", Passed, Sets("35=8", "44=")),
        new("new fills", "pads its prices", Passed, Sets("35=8", "44=100.0000")),
        new("reject", "sends a BusinessMessageReject", Passed, Swaps("150=8", "35=j|45=2|372=D|380=0")),
        new("reject", "sends a session Reject", Passed, Swaps("150=8", "35=3|45=2|373=5")),
        new("duplicate-id", "answers with the live order's state, as in F.1.a", Passed,
            Sets("150=8", "39=0|38=1|14=0|151=1")),
        new("duplicate-id", "answers with the refused order's state", Passed, Sets("150=8", "39=8|151=0")),
        new("cancel", "keeps LeavesQty in a cancel", Passed, Sets("150=4", "151=1")),
        new("cancel-twice cancel-too-late", "forgets an order that has ended", Passed, Sets("35=9", "39=8|102=1")),
        new(Refusals, "gives no CxlRejReason", Passed, Sets("35=9", "102=")),
        new("replace", "gives a new OrderID at each replace", Passed, new Tampering
        {
            Sends = (message, earlier) => [message.Has("35=8") ? Renamed(message, earlier) : message],
        }.And(Misreads("41=*", "37="))),
        new("status", "gives a status the ExecID 0", Passed, Sets("150=I", "17=0")),
        new("status", "does not support the request", "NotApplicable", Swaps("150=I", "35=j|372=H|380=3")),
        new("ioc", "expires the order", Passed, Sets("150=4", "150=C|39=C")),
        new("ioc", "does not acknowledge the order", Passed, Withholds("150=0")),
        new("cancel-after-fill replace-after-fill", "pads AvgPx", Passed, Sets("35=8|14=1", "6=100.000000")),
        new("dictionary", "adds an optional field", Passed, Sets("35=8", "58=Thank you")),
    ];

    private static AcceptorWay[] Entries =>
    [
        new("new", "reports another price", "Price(44)", Sets("150=0", "44=99")),
        new("new", "reports another side", "Side(54)", Sets("150=0", "54=2")),
        new("new", "reports another symbol", "Symbol(55)", Sets("150=0", "55=OTHER")),
        new("new", "reports another quantity", "OrderQty(38)", Sets("150=0", "38=7")),
        new("new", "reports another type of order", "OrdType(40)", Sets("150=0", "40=1")),
        new("new", "reports nothing open", "LeavesQty(151)", Sets("150=0", "151=0")),
        new("new", "gives no OrderID", "OrderID(37)", Sets("150=0", "37=")),
        new("new", "calls an acknowledgement a cancel", "ExecType(150)", Sets("150=0", "150=4")),
        new("new", "gives no ExecType", "ExecType(150)", Sets("150=0", "150=")),
        new("new", "acknowledges twice", "acknowledged twice",
            Replaces("150=0", ack => [ack, ack.Changed("17=again")])),
        new("order-ids", "has one OrderID", "the same OrderID(37)", Sets("35=8", "37=same")),
        new("order-ids dictionary", "has one ExecID", "ExecID(17)", Replaces("150=0", ack =>
            [ack.Changed("17=same|150=A|39=A"), ack.Changed("17=same")])),
        new("reject", "accepts an order for nothing", "ExecType(150)", Misreads("35=D", "38=1")),
        new("reject", "leaves the rejected order New", "OrdStatus(39)", Sets("150=8", "39=0")),
        new("reject duplicate-id", "does not answer", "none came", Withholds("150=8")),
        new("duplicate-id", "accepts the ClOrdID again", "ExecType(150)", Sets("150=8", "150=0|39=0")),
        new("duplicate-id", "says that the live order is cancelled", "OrdStatus(39)", Sets("150=8", "39=4")),
        new("duplicate-id", "says that the live order has nothing open", "LeavesQty(151)",
            Sets("150=8", "39=0|38=1|151=0")),
        new("duplicate-id", "gives the live order another quantity", "OrderQty(38)", Sets("150=8", "39=0|38=2|151=1")),
        new("duplicate-id", "loses the live order", "got OrderCancelReject", Misreads("35=F", "41=LOST|37=")),
        new("status", "gives another state", "OrdStatus(39)", Sets("150=I", "39=4")),
        new("status", "gives another quantity", "LeavesQty(151)", Sets("150=I", "151=5")),
        new("ioc", "lets the order rest", "a report that ends the order", Misreads("35=D", "59=0")),
        new("dictionary", "adds a field of another message", "does not fit", Sets("35=8", "112=stray")),
        new("dictionary", "leaves out a required field", "does not fit", Sets("35=8", "6=")),
    ];

    private static AcceptorWay[] Changes =>
    [
        new("cancel", "stops at Pending Cancel", "none came", Sets("150=4", "150=6|39=6")),
        new("cancel", "leaves the order New", "OrdStatus(39)", Sets("150=4", "39=0")),
        new("cancel", "changes the OrderID", "OrderID(37)", Sets("150=4", "37=other")),
        new("cancel", "brings the order back", "after it had ended",
            Replaces("150=4", cancel => [cancel, cancel.Changed("17=back|150=D|39=0|151=1")])),
        new("cancel-ids", "reports under the order's ClOrdID", "ClOrdID(11)",
            Alters("150=4", cancel => cancel.With(11, cancel[41]))),
        new("cancel-ids replace", "leaves out OrigClOrdID", "OrigClOrdID(41)", Sets("35=8", "41=")),
        new(Refusals, "does not answer", "none came", Withholds("35=9")),
        new(Refusals, "refuses with an ExecutionReport", "Expected OrderCancelReject", Sets("35=9", "35=8|150=8")),
        new(Refusals, "says that the order is New", "OrdStatus(39)", Sets("35=9", "39=0")),
        new(Refusals, "names another order", "OrigClOrdID(41)", Sets("35=9", "41=other")),
        new(Refusals, "mistakes the kind of request", "CxlRejResponseTo(434)",
            Alters("35=9", reject => reject.With(434, reject[434] == "1" ? 2 : 1))),
        new("cancel-unknown replace-unknown", "says that it is too late", "CxlRejReason(102)", Sets("35=9", "102=0")),
        new("cancel-twice cancel-too-late", "calls an order that it knows rejected", "CxlRejReason(102)",
            Sets("35=9", "39=8|102=0")),
        new("replace", "keeps the old quantity", "OrderQty(38)", Sets("150=5", "38=2|151=2")),
        new("replace", "reports another price", "Price(44)", Sets("150=5", "44=99")),
        new("replace", "says that the order is cancelled", "OrdStatus(39)", Sets("150=5", "39=4")),
    ];

    private static AcceptorWay[] Fills =>
    [
        new("fills", "calls a part fill Filled", "OrdStatus(39)", Sets("150=F|39=1", "39=2")),
        new("fills", "does not add up CumQty", "CumQty(14)", Sets("150=F|14=2", "14=3")),
        new("fills", "gives a wrong AvgPx", "AvgPx(6)", Sets("150=F", "6=99.5")),
        new("fills", "fills beyond the limit", "beyond the limit", Sets("150=F", "31=101")),
        new("fills", "gives no LastQty", "LastQty(32)", Sets("150=F", "32=")),
        new("fills", "reports another limit", "Price(44)", Sets("150=F", "44=101")),
        new("cancel-after-fill", "forgets the fill", "CumQty(14)", Sets("150=4", "14=0")),
        new("replace-after-fill", "opens the whole new quantity", "LeavesQty(151)", Sets("150=5", "151=3")),
        new("replace-after-fill", "calls the order New", "OrdStatus(39)", Sets("150=5", "39=0")),
    ];

    private static Tampering Pending(string fields, string state) =>
        Replaces(fields, report => [report.Changed($"{state}|17=P{report[17]}"), report]);

    private static Probe Renamed(Probe report, List<Probe> earlier) =>
        report.With(37, $"{report[37]}-{earlier.Append(report).Count(each => each.Has("150=5"))}");
}
