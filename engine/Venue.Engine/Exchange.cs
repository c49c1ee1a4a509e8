using Venue.Engine.Clearing;
using Venue.Engine.Markets;
using Venue.Engine.Matching;
using Venue.Engine.Members;
using Venue.Engine.OrderEntry;
using Venue.Engine.Orders;
using Venue.Engine.Pricing;
using Venue.Engine.Products;
using Venue.Engine.Risk;
using Venue.Engine.Scripting;
using Venue.Engine.Timetable;
using Venue.Engine.Trades;
using Venue.Engine.Values;

namespace Venue.Engine;

/// <summary>The matching core: a pure function of its commands, with no thread, clock or I/O of its own.</summary>
internal sealed class Exchange
{
    private readonly OrderHandler _entry;
    private readonly ScriptedEntry _scriptedEntry;

    public Exchange(IScriptListener listener)
    {
        Listener = listener;
        Orders = new OrderStore(Stamps, listener);
        Scripts = new ScriptState(listener, Orders);
        Purge = new OrderPurge(Orders, Scripts);
        Markets = new MarketDirectory(Rules);
        Bands = new PriceBands(Rules, Markets);
        Implied = new ImpliedPrices(Rules, Markets);
        var agenda = new Agenda();
        Intervals = new IntervalLimits(Stamps, Rules, listener, Markets, agenda);
        TotalReturn = new TotalReturnPricing(Stamps, Rules, Fixings);
        Exposures = new FirmExposures(Members, Markets, Orders);
        var reporter = new TradeReporter(Stamps, listener, Orders);
        var dailyPrices = new DailyPrices(Rules, Implied);
        EarlierDays = new EarlierDays(Rules, dailyPrices, TotalReturn);
        Clearing = new ClearingHouse(
            Stamps, Rules, listener, Markets, Orders, reporter, dailyPrices, TotalReturn, EarlierDays);
        Blocks = new BlockTrades(Stamps, Rules, listener, Markets, Members, Bands, Intervals, TotalReturn, Clearing);
        var trades = new TradeBooking(Stamps, listener, Markets, Orders, Clearing, reporter, Intervals, Members.House);
        var matcher = new Matcher(Rules, Bands, Implied, Intervals, Orders, trades);
        Statements = new Statements(Stamps, Rules, Markets);
        Timekeeper = new Timekeeper(
            Stamps, Rules, listener, Markets, Orders, matcher, new OpeningMatch(Orders, trades),
            new MovedLimits(Rules, Bands, Orders),
            TotalReturn, Clearing, Blocks, new DayEnd(Rules, Markets, Purge, Clearing, Statements), Intervals, agenda);
        Recorded = new RecordedOrders(Stamps, listener, Markets, Orders, Purge, trades, matcher);
        Instruments = new InstrumentLookup(Rules, Markets);
        Lookahead = new Lookahead(Orders, Markets);

        var orderRules = new OrderRules(Stamps, Rules, Markets, Bands, Implied, Intervals, TotalReturn);
        var risk = new RiskChecks(Markets);
        var books = new BookRoute(Rules, orderRules, matcher);
        _entry = new OrderHandler(
            Rules, Orders, new NewOrders(Stamps, Markets, Instruments, Orders, risk, Timekeeper),
            new OrderChanges(Rules, Instruments, Orders, risk, Timekeeper), books);

        var routes = new Routes(orderRules, books, Timekeeper, Scripts);
        House = new HouseFills(
            Stamps, Rules, listener, Markets, Members, Orders, Clearing, reporter,
            new FillChecks(Rules, Markets, Bands, Intervals, TotalReturn));
        var actions = new StepActions(Stamps, listener, Orders, _entry, routes, Timekeeper, House);
        Runner = new ScriptRunner(Stamps, Orders, Scripts, actions, new SessionSteps(Stamps, listener, Scripts, House));
        _scriptedEntry = new ScriptedEntry(Orders, Instruments, _entry, routes, Scripts, Runner);
    }

    public IScriptListener Listener { get; }

    public Stamps Stamps { get; } = new();

    public Rulebook Rules { get; } = new();

    public MemberDirectory Members { get; } = new();

    public OrderStore Orders { get; }

    public Fixings Fixings { get; } = new();

    /// <summary>Every liquidity switch so far, oldest first.</summary>
    public List<SwitchReport> Switches { get; } = [];

    public MarketDirectory Markets { get; }

    public InstrumentLookup Instruments { get; }

    public PriceBands Bands { get; }

    public ImpliedPrices Implied { get; }

    public IntervalLimits Intervals { get; }

    public TotalReturnPricing TotalReturn { get; }

    public FirmExposures Exposures { get; }

    public EarlierDays EarlierDays { get; }

    public ClearingHouse Clearing { get; }

    public BlockTrades Blocks { get; }

    public Statements Statements { get; }

    public Timekeeper Timekeeper { get; }

    public ScriptState Scripts { get; }

    public HouseFills House { get; }

    public ScriptRunner Runner { get; }

    public RecordedOrders Recorded { get; }

    public OrderPurge Purge { get; }

    public Lookahead Lookahead { get; }

    public Instant Now => Stamps.Now;

    /// <summary>When something next falls due. Until then, time passing changes nothing.</summary>
    public Instant NextDue => Instant.Min(Timekeeper.NextDue, Scripts.NextDue);

    /// <summary>Performs everything due up to and including this instant, in order.</summary>
    public void AdvanceTo(Instant time)
    {
        while (Scripts.NextDue <= time)
        {
            Timekeeper.AdvanceTo(Scripts.NextDue);
            Runner.PlayDue();
        }

        Timekeeper.AdvanceTo(time);
    }

    /// <summary>Carries out a new order, cancel or replace, and gives the reason if it was refused.</summary>
    public Rejection? Submit(Trader trader, in OrderRequest request)
    {
        if (request is { IsTolerant: true, Kind: not RequestKind.New })
            return _scriptedEntry.Submit(trader, LooseNames.Resolve(Orders, trader, request));

        return Scripts.IsActive || request.IsTolerant
            ? _scriptedEntry.Submit(trader, request)
            : _entry.Submit(trader, request);
    }

    /// <summary>
    /// Lets go of the storage that was kept from earlier days to serve later ones. It changes no state.
    /// </summary>
    public void TrimExcess()
    {
        foreach (var market in Markets.All)
            market.Trades.TrimExcess();
    }

    /// <summary>Works out again what a snapshot leaves out, since it follows from the rest.</summary>
    public void FinishRestoring()
    {
        Timekeeper.Rewind();
        foreach (var firm in Members.Firms)
            Exposures.Refresh(firm);
    }
}
