using QuickFix.Fields;
using Venue.Engine.Books;
using Venue.FixSpec;
using Venue.FixSpec.Wire;
using Venue.Gateway.Messages;
using Product = Venue.Engine.Products.Product;

namespace Venue.Gateway.MarketData;

/// <summary>What follows MDReqID in a snapshot or an increment. Fields keep the stock dictionaries' order.</summary>
internal static class MarketDataMessage
{
    public static void WriteSnapshot(
        FixWriter body, FeedTerms terms, Book book, ReadOnlySpan<FeedEntry> entries, Instant now)
    {
        WriteInstrument(body, terms, book).Add(Tags.NoMDEntries, entries.Length);
        var position = 0;
        for (var i = 0; i < entries.Length; i++)
        {
            position = i > 0 && entries[i - 1].Type == entries[i].Type ? position + 1 : 1;
            var entry = entries[i] with { Position = position };
            body.Add(Tags.MDEntryType, entry.Type);
            if (terms.Version.Has(FixFeature.SnapshotEntryIds))
                WriteEntryId(body, book, entry);
            WriteAmounts(body, entry, book.Product);
            if (terms.IsDetailed)
                body.AddDateAndTime(Tags.MDEntryDate, Tags.MDEntryTime, now.ToUnixTimeMilliseconds());
            WriteDetails(body, terms, entry, isSnapshot: true);
        }
    }

    public static void WriteIncrement(
        FixWriter body, FeedTerms terms, Book book, ReadOnlySpan<FeedEntry> entries, Instant now)
    {
        body.Add(Tags.NoMDEntries, entries.Length);
        foreach (var entry in entries)
        {
            body.Add(Tags.MDUpdateAction, entry.Action).Add(Tags.MDEntryType, entry.Type);
            WriteEntryId(body, book, entry);
            WriteAmounts(WriteInstrument(body, terms, book), entry, book.Product);
            if (entry.Type == MDEntryType.TRADE || terms.IsDetailed)
                body.AddDateAndTime(Tags.MDEntryDate, Tags.MDEntryTime, now.ToUnixTimeMilliseconds());
            WriteDetails(body, terms, entry);
        }
    }

    /// <summary>One MDEntryID must not name two things, whatever their kinds or books.</summary>
    private static void WriteEntryId(FixWriter body, Book book, in FeedEntry entry)
    {
        if (entry is { Type: MDEntryType.TRADE, Id: not 0 })
        {
            body.Add(Tags.MDEntryID, $"T{entry.Id}");
        }
        else if (entry.Id != 0)
        {
            body.Add(Tags.MDEntryID, entry.Id);
        }
        else if (entry.Type is MDEntryType.BID or MDEntryType.OFFER)
        {
            var side = entry.Type == MDEntryType.BID ? 'B' : 'O';
            body.Add(Tags.MDEntryID, $"{(entry.IsImplied ? "I" : "")}{side}{entry.Price}@{book.Symbol}");
        }
    }

    private static FixWriter WriteInstrument(FixWriter body, FeedTerms terms, Book book)
    {
        body.Add(Tags.Symbol, terms.Symbol ?? book.Symbol);
        return terms.Instrument is { } asSent
            ? body.AddFields(System.Text.Encoding.Latin1.GetBytes(asSent))
            : body.Add(Tags.SecurityID, terms.SecurityId?.Id).Add(Tags.SecurityIDSource, terms.SecurityId?.Source)
                .Add(Tags.MaturityMonthYear, terms.Maturity);
    }

    private static void WriteAmounts(FixWriter body, in FeedEntry entry, Product product)
    {
        body.Add(Tags.MDEntryPx, entry.Price);
        if (entry.Size is { } size)
            body.Add(Tags.MDEntrySize, size, product);
    }

    private static void WriteDetails(FixWriter body, FeedTerms terms, in FeedEntry entry, bool isSnapshot = false)
    {
        // FX clients know each entry of a snapshot by its QuoteEntryID.
        var level = isSnapshot && terms.IsDetailed ? $"{Math.Max(0, entry.Position - 1)}" : null;
        switch (entry.Type)
        {
            case MDEntryType.BID or MDEntryType.OFFER when entry.IsImplied:
                body.Add(Tags.QuoteCondition, QuoteCondition.IMPLIED_PRICE).Add(Tags.QuoteEntryID, level);
                break;
            case MDEntryType.BID or MDEntryType.OFFER when terms.ByOrder:
                body.Add(Tags.OrderID, entry.Id).Add(Tags.QuoteEntryID, level);
                break;
            case MDEntryType.BID or MDEntryType.OFFER when entry.Action != MDUpdateAction.DELETE:
                body.Add(Tags.QuoteEntryID, level).Add(Tags.NumberOfOrders, entry.Count);
                break;
            case MDEntryType.OPENING_PRICE when entry.Note is null:
                body.Add(Tags.OpenCloseSettlFlag, OpenCloseSettlFlag.DAILY_OPEN).Add(Tags.QuoteEntryID, level);
                break;
            case MDEntryType.OPENING_PRICE when terms.Version.Has(FixFeature.TheoreticalPrice):
                body.Add(Tags.OpenCloseSettlFlag, OpenCloseSettlFlag.THEORETICAL_PRICE_VALUE)
                    .Add(Tags.QuoteEntryID, level);
                break;
            default:
                body.Add(Tags.QuoteEntryID, level).Add(Tags.Text, entry.Note);
                break;
        }

        if (terms.IsDetailed && entry is { Type: MDEntryType.BID or MDEntryType.OFFER, Position: > 0 })
            body.Add(Tags.MDEntryPositionNo, entry.Position);
    }
}
