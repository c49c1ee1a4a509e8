using QuickFix;
using QuickFix.Fields;
using Venue.Engine.Books;
using Venue.Engine.Orders;
using Venue.Engine.Products;
using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.FixSpec.Wire;
using Venue.Gateway.MarketData;
using Venue.Gateway.Messages;
using Venue.Gateway.Outbound;
using Venue.Gateway.Tolerance;
using Venue.Runtime.Journaling;
using Limits = Venue.Gateway.Sessions.Limits;
using SessionSettings = Venue.Gateway.Sessions.SessionSettings;

namespace Venue.Gateway.Requests;

/// <summary>Answers MarketDataRequest. Its books are all granted or all refused.</summary>
internal sealed class MarketDataRequests(
    JournaledExchange core, MessageSender sender, MarketDataHub hub, Limits limits, SessionNotes notes)
{
    public void Answer(ClientConnection connection, Message request)
    {
        try
        {
            Grant(connection, request);
        }
        catch (RequestRejectedException rejected)
        {
            Reject(connection, request, rejected.Reason, rejected.Message);
        }
        catch (RefusedException refusal)
        {
            Reject(
                connection, request, refusal.Kind == Refusal.NotFound ? MDReqRejReason.UNKNOWN_SYMBOL : null,
                refusal.Message);
        }
    }

    private static FeedTerms Named(FeedTerms terms, InstrumentName name, Book book) => terms with
    {
        Symbol = InstrumentName.OwnSymbol(name.Symbol, book),
        Maturity = InstrumentName.OwnSymbol(name.Symbol, book) is not null && name.Maturity is { Length: >= 6 } maturity
            ? maturity[..(terms.Version.Has(FixFeature.Legs) ? maturity.Length : 6)]
            : null,
        SecurityId = name.Details is { SecurityId: { } id } details
            ? (id, KnownSource(terms.Version, details.IdSource))
            : null,
    };

    /// <summary>A tolerant session gets back its instrument's fields, in the order that a group must keep.</summary>
    private static FeedTerms Echoing(FeedTerms terms, Group entry, ClientConnection connection)
    {
        if (!connection.Settings.IsTolerant)
            return terms;

        var messages = FixDictionaries.For(terms.Version).Messages;
        var fields = new FixWriter();
        foreach (var tag in messages[MsgType.MARKET_DATA_INCREMENTAL_REFRESH].Groups[Tags.NoMDEntries].Fields.Keys)
        {
            var value = entry.Optional(tag) ?? (tag == Tags.MaturityMonthYear ? terms.Maturity : null);
            if (tag != Tags.Symbol && value is { Length: <= Limits.IdentifierLength }
                && StockFields.Allow(terms.Version, MsgType.MARKET_DATA_SNAPSHOT_FULL_REFRESH, tag, value))
                fields.Add(tag, value);
        }

        return terms with { IsDetailed = true, Instrument = System.Text.Encoding.Latin1.GetString(fields.Written) };
    }

    private static string? KnownSource(FixVersion version, string? source) =>
        source is not null
        && FixDictionaries.For(version).FieldsByTag[Tags.SecurityIDSource].EnumDict.ContainsKey(source) ? source : null;

    private static void Require(bool holds, char reason, string advice)
    {
        if (!holds)
            throw new RequestRejectedException(reason, advice);
    }

    private void Reject(ClientConnection connection, Message request, char? reason, string text)
    {
        var reject = new FixWriter().Add(Tags.MDReqID, request.GetString(Tags.MDReqID));
        if (reason is { } code)
            reject.Add(Tags.MDReqRejReason, code);
        sender.SendLive(connection, MsgType.MARKET_DATA_REQUEST_REJECT, reject.Add(Tags.Text, text).Written);
    }

    private bool Tolerates(ClientConnection connection, string what)
    {
        if (connection.Settings.IsTolerant)
            notes.Add(connection.Settings.Key, $"MarketDataRequest: {what}.");
        return connection.Settings.IsTolerant;
    }

    private bool UnsubscribeByInstrument(ClientConnection connection, Message request)
    {
        var names = connection.Settings.IsTolerant ? request.Instruments(isTolerant: true, limits) : [];
        var ids = hub.Following(connection, names.ConvertAll(name => core.Exchange.Instruments.Find(name).Book));
        ids.ForEach(id => hub.Unsubscribe(connection, id));
        return ids.Count > 0 && Tolerates(connection, "it ended a subscription under a new MDReqID(262)");
    }

    private void Grant(ClientConnection connection, Message request)
    {
        var id = request.Identifier(Tags.MDReqID);
        var kind = request.GetChar(Tags.SubscriptionRequestType);
        if (kind == SubscriptionRequestType.DISABLE_PREVIOUS_SNAPSHOT_PLUS_UPDATE_REQUEST)
        {
            if (!hub.Unsubscribe(connection, id) && !UnsubscribeByInstrument(connection, request))
                throw new RefusedException($"There is no subscription {id}; give the MDReqID that began it.");
            return;
        }

        var subscribes = kind == SubscriptionRequestType.SNAPSHOT_PLUS_UPDATES;
        Require(
            subscribes || kind == SubscriptionRequestType.SNAPSHOT, MDReqRejReason.UNSUPPORTED_SUBSCRIPTIONREQUESTTYPE,
            "SubscriptionRequestType(263) must be 0, 1 or 2.");
        Require(
            !hub.IsSubscribed(connection, id) || Tolerates(connection, "its MDReqID(262) was in use already"),
            MDReqRejReason.DUPLICATE_MDREQID,
            $"MDReqID {id} is in use; choose another, or unsubscribe first.");

        var terms = ReadTerms(connection.Settings, request);
        var entries = request.Entries(Tags.NoRelatedSym, limits);
        var names = request.Instruments(connection.Settings.IsTolerant, limits);
        Require(names.Count > 0, MDReqRejReason.UNKNOWN_SYMBOL, "Name at least one Symbol(55) in NoRelatedSym(146).");

        var lookup = core.Exchange.Instruments;
        var unlisted = names.Select(name => lookup.Find(name).Unlisted)
            .OfType<Instrument>()
            .DistinctBy(asked => (asked.Symbol, asked.Traits))
            .ToList();
        var listed = names.Where(name => lookup.Find(name).Unlisted is null)
            .Select(name => lookup.Book(name))
            .Distinct()
            .Count();
        Require(
            !subscribes || hub.BooksFollowedBy(connection) + listed + unlisted.Count <= limits.Subscriptions,
            MDReqRejReason.INSUFFICIENT_BANDWIDTH,
            $"A session may subscribe to at most {limits.Subscriptions} books; unsubscribe from some first.");
        if (subscribes)
            core.Memory?.Require(names.Count * Footprint.Entry);
        if (unlisted.Count > 0 && lookup.CheckRoomFor(unlisted.Count) is { } full)
            throw new RefusedException(full.Text, Refusal.NotFound);

        // One at a time, since two entries may be two listings of one symbol.
        core.Memory?.Require(unlisted.Count * Footprint.Instrument);
        names.ForEach(name => core.List(name));

        var books = names.Zip(entries, (name, entry) => (Name: name, Entry: entry, Book: lookup.Book(name)))
            .DistinctBy(asked => asked.Book)
            .Select(asked =>
                (asked.Book, Terms: Echoing(Named(terms, asked.Name, asked.Book), asked.Entry, connection)))
            .ToList();
        foreach (var (book, named) in books)
            hub.SendSnapshot(connection, id, book, named);
        if (subscribes)
            hub.Subscribe(connection, id, books);
    }

    private FeedTerms ReadTerms(SessionSettings session, Message request)
    {
        var version = session.Key.Version;
        var depth = request.GetInt(Tags.MarketDepth);
        Require(
            depth >= 0, MDReqRejReason.UNSUPPORTED_MARKETDEPTH,
            "MarketDepth(264) must be 0 (all) or a number of levels.");

        var updateType = session.Dialect.SendsSnapshots ? MDUpdateType.FULL_REFRESH
            : request.IsSetField(Tags.MDUpdateType) ? request.GetInt(Tags.MDUpdateType)
            : MDUpdateType.INCREMENTAL_REFRESH;
        Require(
            updateType is MDUpdateType.FULL_REFRESH or MDUpdateType.INCREMENTAL_REFRESH,
            MDReqRejReason.UNSUPPORTED_MDUPDATETYPE,
            "MDUpdateType(265) must be 0 (full refresh) or 1 (incremental).");

        var published = BookPicture.TypesIn(version);
        var types = request.Entries(Tags.NoMDEntryTypes, limits)
            .Select(entry => entry.GetChar(Tags.MDEntryType)).Where(published.Contains).Distinct().Order().ToArray();
        Require(
            types.Length > 0, MDReqRejReason.UNSUPPORTED_MDENTRYTYPE,
            $"MDEntryType(269) must include one of {string.Join(", ", published.ToCharArray())}.");

        var byOrder = request.Optional(Tags.AggregatedBook) == "N";
        return new FeedTerms(version, new string(types), depth, byOrder, updateType == MDUpdateType.FULL_REFRESH);
    }

    /// <summary>A refusal that has an MDReqRejReason of its own.</summary>
    private sealed class RequestRejectedException(char reason, string advice) : Exception(advice)
    {
        public char Reason { get; } = reason;
    }
}
