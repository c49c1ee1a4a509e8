using Venue.FixSpec.Sessions;
using Venue.FixSpec.Wire;
using Venue.Tests.Support;

namespace Venue.Tests.Certifier;

/// <summary>For each built-in scenario, a FIX 4.4 client with the mistake that the scenario looks for.</summary>
internal static class Flaws
{
    public static IEnumerable<Flaw> All() =>
        Session().Concat(Orders()).Concat(Market()).Concat(Clearing()).Concat(DropCopy()).Concat(Matrices());

    public static Flaw Of(string scenario) => All().First(flaw => flaw.Scenario == scenario);

    private static Flaw[] Session() =>
    [
        new("logon", "asks for no heartbeats", "HeartBtInt(108) is 0") { Sends = Changing("A", (108, 0)) },
        new("logon-reset", "resets without saying so", "ResetSeqNumFlag(141) is (absent)")
        {
            Sends = Changing("A", (141, null))
        },
        new("heartbeat", "sends one only when asked", "TestReqID(112) is TEST")
        {
            Sends = draft => draft.Type == "0" && draft[112] is null ? [] : [draft],
        },
        new("silence", "hangs up without asking", "closed with no Logout")
        {
            Sends = draft => [draft.Type == "1" ? null : draft]
        },
        new("silence", "asks with no TestReqID", "TestReqID(112) is (absent)")
        {
            Sends = draft => [draft.Type == "0" && draft[112] is null ? new Draft("1") : draft],
        },
        new("silence", "lets many intervals go by", "No TestRequest came within 7 s.")
        {
            Writes = draft => draft.Type == "A" ? draft.With((108, 2)) : draft,
            Sends = draft => draft.Type == "1" ? [] : [draft],
        },
        new("test-request", "makes up its own id", "TestReqID(112) is PONG") { Sends = Changing("0", (112, "PONG")) },
        new("venue-gap", "does not notice gaps", "where ResendRequest was due") { Trusts = _ => true },
        new("venue-gap", "asks for the wrong numbers", "BeginSeqNo(7) is 1;") { Sends = Changing("2", (7, 1)) },
        new("venue-gap", "asks with no EndSeqNo", "EndSeqNo(16)") { Sends = Changing("2", (16, null)) },
        new("venue-gap-fill", "gives up at a gap fill", "closed with no Logout")
        {
            Reads = message => [message.Type == "4" ? null : message],
        },
        new("client-gap", "resends with no PossDupFlag", "PossDupFlag(43) is (absent)")
        {
            Writes = draft => draft.With((43, null)),
        },
        new("client-gap", "resends with no OrigSendingTime", "OrigSendingTime(122) is (absent)")
        {
            Writes = draft => draft.With((122, null)),
        },
        new("client-gap", "resends another quantity", Lots(9, 10)) { Writes = Resending((38, 9)) },
        new("client-gap", "resends another price", "Price(44) is 99;") { Writes = Resending((44, 99)) },
        new("client-gap", "resends another side", "Side(54) is 2") { Writes = Resending((54, '2')) },
        new("client-gap", "resends under a new ClOrdID", "ClOrdID(11) is new") { Writes = Resending((11, "new")) },
        new("client-gap", "gap-fills the order", "sent SequenceReset where NewOrderSingle was due")
        {
            Writes = draft => draft.Type == "D" && draft[43] is not null
                ? new Draft("4", (43, 'Y'), (122, draft[122]), (123, 'Y'), (36, 999))
                : draft,
        },
        new("client-gap-fill", "resets in place of a gap fill", "GapFillFlag(123) is (absent)")
        {
            Writes = draft => draft.With((123, null)),
        },
        new("poss-dup", "counts a repeat", Lots(6, 3)) { Trusts = message => message.Has("43=Y") },
        new("garbled", "does not check sums", "where ResendRequest was due") { Trusts = message => message.IsGarbled },
        new("delay", "sends the order again", "sent NewOrderSingle where OrderCancelRequest was due")
        {
            Sends = draft => draft.Type == "D" ? [draft, draft.With((11, "again"))] : [draft],
        },
        new("reconnect", "starts its numbers again", "ResetSeqNumFlag(141) is Y") { Sends = Changing("A", (141, 'Y')) },
        new("logout", "just hangs up", "closed with no Logout") { Sends = draft => [draft.Type == "5" ? null : draft] },
        new("venue-logout", "hangs up without an answer", "closed with no Logout")
        {
            Reads = message => [message.Type == "5" ? null : message],
        },
    ];

    private static Flaw[] Orders() =>
    [
        new("limit", "drops the price's decimals", "Price(44) is 100;") { Sends = Changing("D", (44, 100)) },
        new("limit", "leaves out TransactTime", "The venue rejected the NewOrderSingle")
        {
            Sends = Changing("D", (60, null))
        },
        new("market", "takes AvgPx for a fill's price", "Price(44) is 100.45;")
        {
            Reads = Misreading("150=F", 31, report => report[6]),
        },
        new("stop", "puts the stop in Price", "Price(44) is 100; expected (absent)")
        {
            Sends = Changing("D", (99, null), (44, 100)),
        },
        new("stop-limit", "swaps the two prices", "Price(44) is 100;")
        {
            Sends = draft => [draft.With((44, draft[99]), (99, draft[44]))],
        },
        new("iceberg", "shows everything", "MaxFloor(111) is (absent)") { Sends = Changing("D", (111, null)) },
        new("day", "sends every order GTC", "TimeInForce(59) is 1") { Sends = Changing("D", (59, '1')) },
        new("gtc", "leaves out the time in force", "TimeInForce(59) is (absent)") { Sends = Changing("D", (59, null)) },
        new("gtd-date", "writes the day first", "ExpireDate(432) is 31122026")
        {
            Sends = Changing("D", (432, "31122026"))
        },
        new("gtd-time", "gives local time", "ExpireTime(126) is")
        {
            Sends = draft => [draft[126] is string time ? draft.With((126, $"{time[..9]}09:01:00")) : draft],
        },
        new("ioc", "takes the cancel to mean that nothing traded", Lots(10, 6)) { Reads = Ignoring("150=F") },
        new("fok", "sends IOC", "TimeInForce(59) is 3") { Sends = Changing("D", (59, '3')) },
        new("partial-fills", "adds up CumQty", Lots(3, 6)) { Reads = Misreading("150=F", 32, report => report[14]) },
        new("cancel", "names the order by OrderID", "OrigClOrdID(41) is")
        {
            Reads = Misreading("150=0", 11, report => report[37])
        },
        new("cancel", "gives the other side", "The side cannot change") { Sends = Changing("F", (54, '2')) },
        new("cancel", "gives another symbol", "The symbol cannot change") { Sends = Changing("F", (55, "CTZ26")) },
        new("cancel", "uses the order's ClOrdID again", "ClOrdID")
        {
            Sends = draft => [draft.Type == "F" ? draft.With((11, draft[41])) : draft],
        },
        new("replace", "gives the other side", "The side cannot change") { Sends = Changing("G", (54, '2')) },
        new("replace", "keeps the first ClOrdID", "OrigClOrdID(41) is")
        {
            Reads = Misreading("150=5", 11, report => report[41])
        },
        new("replace-after-fill", "sends the open lots as the total", Lots(6, 10))
        {
            Reads = Misreading("150=F", 38, report => report[151]),
        },
        new("cancel-races-fill", "forgets an order once it has sent a cancel", Lots(0, 10))
        {
            Reads = Ignoring("150=F")
        },
        new("order-reject", "amends the rejected order", "sent OrderCancelReplaceRequest where NewOrderSingle was due")
        {
            Sends = draft => [draft[44] is 100m ? draft with { Type = "G" } : draft],
        },
        new("replace-reject", "adopts the rejected ClOrdID", "OrigClOrdID(41) is")
        {
            Sends = draft => [draft.Type == "F" ? draft.With((41, $"{draft[41]}"[..^1] + "2")) : draft],
        },
        new("bust", "ignores busts", Lots(5, 2)) { Reads = Ignoring("150=H") },
        new("correction", "ignores corrections", "Price(44) is 100; expected 99.50") { Reads = Ignoring("150=G") },
        new("correction", "takes one for a new fill", Lots(8, 4)) { Reads = Misreading("150=G", 150, _ => "F") },
        new("mass-cancel", "cancels one symbol only", "MassCancelRequestType(530) is 1")
        {
            Sends = Changing("q", (530, '1'), (55, "TEST")),
        },
        new("cancel-on-disconnect", "thinks that the GTC order went", Lots(4, 6))
        {
            Reads = message => [message.Has("150=4") ? message.With(38, "4").With(44, "99") : message],
        },
    ];

    private static Flaw[] Market() =>
    [
        new("snapshot", "takes every entry for an offer", Lots(3, 5)) { Reads = Misreading("35=W", 269, _ => "1") },
        new("subscription", "ignores deletes", Lots(5, 4)) { Reads = Ignoring("279=2") },
        new("auction", "thinks that the pause deleted the GTC order", Lots(4, 6))
        {
            Reads = message => [message.Has("35=8|151=0") ? message.With(38, "4").With(44, "500") : message],
        },
        new("auction", "orders during the pause", "where nothing was due")
        {
            Reads = message => message.Has("35=8|151=0") ? [message, message.With(35, "f").With(326, "21")] : [message],
        },
        new("indicative-price", "keeps to the prior settlement", "Price(44) is 500;")
        {
            Reads = Misreading("326=5", 31, _ => "500"),
        },
        new("halt", "goes on trading", "sent OrderCancelReplaceRequest where nothing was due")
        {
            Reads = message => message.Has("326=2") ? [message, message.With(326, "17")] : [message],
        },
        new("spread-legs", "books the legs at the spread's price", "Price(44) is -1.25;")
        {
            Reads = Misreading("442=2", 31, _ => "-1.25"),
        },
        new("implied-fill", "takes a part fill for the whole", Lots(5, 3))
        {
            Reads = Misreading("442=2", 32, _ => "5")
        },
        new("interval-hold", "ignores the range", "Price(44) is 81;") { Reads = Misreading("326=6", 332, _ => "81") },
        new("tas", "keeps the offset as the price", "Price(44) is 0.02;")
        {
            Reads = Misreading("150=G", 31, _ => "0.02")
        },
    ];

    private static Flaw[] Clearing() =>
    [
        new("tamm", "keeps the offset as the price", "Price(44) is -0.01;")
        {
            Reads = Misreading("150=G", 31, _ => "-0.01")
        },
        new("total-return", "takes the preliminary price for final", "where nothing was due")
        {
            Reads = Misreading("150=G", 58, _ => "final")
        },
        new("block", "keeps the first price", "Price(44) is 80.2;") { Reads = Misreading("150=G", 31, _ => "80.2") },
        new("block", "names no counterparty", "The venue rejected the TradeCaptureReport")
        {
            Sends = Changing("AE", (453, null), (448, null), (447, null), (452, null))
        },
        new("switch", "keeps its old lots", Lots(100, 87)) { Reads = Misreading("55=FIDZ26", 32, _ => "100") },
    ];

    private static Flaw[] DropCopy() =>
    [
        new("copied-fills", "counts only the last fill of an order", Lots(4, 7)) { Reads = Ignoring("797=Y|39=1") },
        new("copy-of-own-fill", "counts its own fill twice", Lots(8, 5))
        {
            Reads = message => message.Has("115=REFERENCE") ? [message, message] : [message],
        },
        new("copy-recovery", "starts its numbers again", "ResetSeqNumFlag(141) is Y")
        {
            Sends = Changing("A", (141, 'Y'))
        },
        new("copy-recovery", "counts no resent copy", Lots(2, 6)) { Reads = Misreading("43=Y|150=F", 32, _ => "0") },
    ];

    private static IEnumerable<Flaw> Matrices() =>
        from scenario in TestCertification.BuiltIn
        where scenario.Suite == "matrices"
        select new Flaw(scenario.Id, "loses track of what is open", "OrderQty(38) is 8;")
        {
            Reads = Misreading("35=8", 151, _ => "7")
        };

    private static string Lots(int sent, int due) => $"OrderQty(38) is {sent}; expected {due}.";

    private static Func<Draft, Draft[]> Changing(string type, params (int, object)[] changes) =>
        draft => [draft.Type == type ? draft.With(changes) : draft];

    private static Func<Draft, Draft> Resending(params (int, object)[] changes) =>
        draft => draft.Type == "D" && draft[43] is not null ? draft.With(changes) : draft;

    private static Func<FixMessage, FixMessage[]> Ignoring(string fields) =>
        message => message.Has(fields) ? [] : [message];

    private static Func<FixMessage, FixMessage[]> Misreading(string fields, int tag, Func<FixMessage, string> value) =>
        message => [message.Has(fields) ? message.With(tag, value(message)) : message];
}
