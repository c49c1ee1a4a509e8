using System.Text.RegularExpressions;
using Venue.Engine.Values;
using Venue.Runtime.Imports;

namespace Venue.Recordings.Csv;

/// <summary>The columns of one level on one side of a book. A missing one is -1.</summary>
internal readonly record struct QuoteColumns(Side Side, int Price, int Size);

/// <summary>Finds a file's columns by their usual names, an earlier name first. A missing one is -1.</summary>
internal sealed partial class Header
{
    private readonly List<string> _names;

    public Header(IReadOnlyList<string> names)
    {
        Names = names;
        _names = [.. names.Select(name => Column.Normal(Unit().Replace(name, "")))];
        Date = Find("date", "trade date", "day", "trading day", "dt yyyymmdd");
        Time = Find(
            "ts event", "timestamp", "date time", "time", "message timestamp", "event time", "exchange time",
            "exchange timestamp", "transact time", "transaction time", "trade time", "open time", "ts", "t", "unix",
            "epoch", "seconds");
        if (Time < 0)
            Time = _names.FindIndex(name =>
                name.Contains("TIME", StringComparison.Ordinal) || name is "TSRECV" or "UTC");
        if (Time < 0)
            Time = Date >= 0 ? Date : _names.FindIndex(name => name.Contains("DATE", StringComparison.Ordinal));
        Quotes = FindQuotes();
    }

    public IReadOnlyList<string> Names { get; }

    public int Time { get; }

    public int Date { get; }

    public QuoteColumns[] Quotes { get; }

    public int Symbol => Find(
        "symbol", "instrument", "ticker", "sym", "ric", "pair", "currency pair", "contract", "security", "product",
        "product id", "stock", "instrument name", "instrument id", "security id");

    public int Side => Find(
        "side", "aggressor", "aggressor side", "taker side", "direction", "buy sell", "bid ask", "bs", "entry type");

    public int BuyerIsMaker => Find("is buyer maker", "buyer is maker", "buyer maker");

    public int Price => Find("price", "px", "trade price", "last", "last price", "last px", "p", "rate", "close");

    public int Size => Find(
        "size", "quantity", "qty", "amount", "sz", "shares", "trade size", "last size", "last qty", "volume", "vol",
        "q");

    public int OrderId => Find("order id", "oid", "order", "order ref", "order reference", "order number", "order no");

    /// <summary>An order's in a file that has actions, and otherwise a trade's.</summary>
    public int Id => Find("id", "trade id", "agg trade id");

    public int Action => Find("action", "update action", "event type", "event", "type", "message type", "msg type");

    public int IsSnapshot => Find("is snapshot", "snapshot", "update type");

    public int Depth => Find("level", "depth", "position");

    public int Open => Find("open", "open price", "o");

    public int High => Find("high", "high price", "h");

    public int Low => Find("low", "low price", "l");

    public int Close => Find("close", "close price", "close last", "c", "last", "price");

    public int Volume => Find("volume", "vol", "v", "total volume", "tick volume", "tick vol");

    public bool HasBars => Open >= 0 && High >= 0 && Low >= 0 && Close >= 0;

    public bool IsKnown => Time >= 0 && (Quotes.Length > 0 || HasBars || Price >= 0);

    public int Find(params string[] names) =>
        names.Select(name => _names.IndexOf(Column.Normal(name))).FirstOrDefault(column => column >= 0, -1);

    /// <summary>A price goes with the size of the same side and number. Repeated names are further levels.</summary>
    private QuoteColumns[] FindQuotes()
    {
        var columns = _names.Select((name, index) => (Match: QuoteName().Match(Digits().Replace(name, "")), index))
            .Where(column => column.Match.Success)
            .Select(column => (
                Column: column.index,
                Side: column.Match.Groups["bid"].Success ? Engine.Values.Side.Buy : Engine.Values.Side.Sell,
                IsSize: column.Match.Groups["size"].Success,
                Number: Digits().Match(_names[column.index]).Value));
        return
        [
            .. from level in columns.GroupBy(column => (column.Side, column.Number))
               let sizes = level.Where(column => column.IsSize).Select(column => column.Column).ToList()
               from price in level.Where(column => !column.IsSize).Index()
               select new QuoteColumns(
                   level.Key.Side, price.Item.Column, price.Index < sizes.Count ? sizes[price.Index] : -1),
        ];
    }

    [GeneratedRegex(@"\s*\(.*\)\s*$")]
    private static partial Regex Unit();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();

    [GeneratedRegex(
        "^(BEST|L|LEVEL)?(PRICE|PX|(?<size>SIZE|QTY|VOLUME|VOL))?((?<bid>BID)S?|ASKS?|OFFERS?|OFR)"
        + "(PRICE|PX|P|(?<size>SIZE|SIZ|SZ|QTY|QUANTITY|AMOUNT|VOLUME|VOL|Q))?L?$"
        + "|^((?<bid>B)|A)(P|PX|(?<size>V|Q|SZ))$|^((?<bid>BUY)|SELL)(PRICE|(?<size>SIZE|QTY|QUANTITY))$")]
    private static partial Regex QuoteName();
}
