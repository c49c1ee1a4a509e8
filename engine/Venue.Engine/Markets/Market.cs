using NodaTime.Text;

namespace Venue.Engine;

/// <summary>The once-a-day duties that a market has performed today.</summary>
[Flags]
internal enum DayDuties : byte
{
    None = 0,
    Pause = 1,
    Close = 2,
    Marker = 4,
    Settlement = 8,
}

/// <summary>One product as it stands today: its trading day, its contracts and books, and the day's records.</summary>
internal sealed class Market(Product product, TradingDay day)
{
    private static readonly OffsetDateTimePattern TimePattern =
        OffsetDateTimePattern.CreateWithInvariantCulture("uuuu-MM-dd'T'HH:mm:sso<m>");

    public Product Product { get; private set; } = product;

    public TradingDay Day { get; private set; } = day;

    public TradingDay NextDay { get; private set; } = day.Next(product);

    public DayDuties Done { get; set; }

    public bool IsAlwaysOpen { get; set; }

    /// <summary>Its positions have been switched to another product, and it trades no more.</summary>
    public bool IsDormant { get; set; }

    public Halt? Halt { get; set; }

    public Instant NextDue { get; set; }

    /// <summary>When indicative prices next go out, while any book is crossed.</summary>
    public Instant? NextIndicative { get; set; }

    /// <summary>Listed contracts, and expired ones that something still refers to.</summary>
    public List<Contract> Contracts { get; } = [];

    public List<Book> Books { get; } = [];

    public TradeLedger Trades { get; } = new();

    /// <summary>The blocks reported today, answered or not.</summary>
    public List<Block> Blocks { get; } = [];

    /// <summary>The slots of the orders that ended today, and of earlier ones whose trades are still held.</summary>
    public ChunkedList<int> EndedOrders { get; } = new();

    /// <summary>The ClOrdIDs that today's cancels and replaces superseded.</summary>
    public ChunkedList<(int Slot, ClOrdIdKey Name)> FormerIds { get; } = new();

    /// <summary>The trade date whose contracts are listed: after the close, the next one.</summary>
    public LocalDate ListingDate => Done.HasFlag(DayDuties.Close) ? NextDay.Date : Day.Date;

    public void Begin(Product product, TradingDay day)
    {
        Product = product;
        Day = day;
        NextDay = day.Next(product);
    }

    /// <summary>True the first time that a duty is asked for today.</summary>
    public bool Starts(DayDuties duty)
    {
        var isNew = !Done.HasFlag(duty);
        Done |= duty;
        return isNew;
    }

    public OffsetDateTime Local(Instant time) => time.InZone(Product.Hours.Zone).ToOffsetDateTime();

    public string Describe(Instant time) => TimePattern.Format(Local(time));
}
