using NodaTime.Text;
using Venue.Engine.Books;
using Venue.Engine.Calendars;
using Venue.Engine.Products;
using Venue.Engine.Trades;

namespace Venue.Engine.Markets;

/// <summary>One product as it stands today: its trading day, its contracts and books, and the day's records.</summary>
internal sealed class Market(Product product, TradingDay day)
{
    private static readonly OffsetDateTimePattern TimePattern =
        OffsetDateTimePattern.CreateWithInvariantCulture("uuuu-MM-dd'T'HH:mm:sso<m>");

    public Product Product { get; private set; } = product;

    public TradingDay Day { get; private set; } = day;

    public TradingDay NextDay { get; private set; } = day.Next(product);

    /// <summary>Its place among all markets.</summary>
    public int Rank { get; set; }

    public DayDuties Done { get; set; }

    public bool IsAlwaysOpen { get; set; }

    /// <summary>Its positions have been switched to another product, and it trades no more.</summary>
    public bool IsDormant { get; set; }

    public Halt? Halt { get; set; }

    /// <summary>Until the end of the halt's own pre-open. An auction's phase may show meanwhile.</summary>
    public bool IsHalted => Halt is not null;

    /// <summary>Listed contracts, and expired ones that something still refers to.</summary>
    public List<Future> Futures { get; } = [];

    public List<Book> Books { get; } = [];

    public TradeLedger Trades { get; } = new();

    /// <summary>The blocks reported today, answered or not.</summary>
    public List<Block> Blocks { get; } = [];

    public LocalDate PreviousDate => Product.Calendar.Add(Day.Date, -1);

    /// <summary>The trade date whose contracts are listed: after the close, the next one.</summary>
    public LocalDate ListingDate => Done.HasFlag(DayDuties.Close) ? NextDay.Date : Day.Date;

    public void Begin(Product product, TradingDay day)
    {
        Product = product;
        Day = day;
        NextDay = day.Next(product);
        foreach (var future in Futures)
            future.Contract.Product = product;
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
