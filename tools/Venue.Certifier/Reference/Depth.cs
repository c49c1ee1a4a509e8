using QuickFix.Fields;
using Venue.FixSpec.Wire;

namespace Venue.Certifier.Reference;

/// <summary>One book's price levels, kept from a snapshot and its updates.</summary>
internal sealed class Depth
{
    public SortedList<decimal, decimal> Bids { get; } = [];

    public SortedList<decimal, decimal> Offers { get; } = [];

    public void Note(FixMessage message)
    {
        var side = (SortedList<decimal, decimal>?)null;
        var action = MDUpdateAction.NEW;
        var price = 0m;
        foreach (var (tag, value) in message.Fields)
        {
            if (tag == Tags.MDUpdateAction)
                action = value[0];
            else if (tag == Tags.MDEntryType)
                side = value[0] switch { MDEntryType.BID => Bids, MDEntryType.OFFER => Offers, _ => null };
            else if (tag == Tags.MDEntryPx)
                side?.Remove(price = decimal.Parse(value));
            else if (tag == Tags.MDEntrySize && action != MDUpdateAction.DELETE)
                side?.Add(price, decimal.Parse(value));
        }
    }
}
