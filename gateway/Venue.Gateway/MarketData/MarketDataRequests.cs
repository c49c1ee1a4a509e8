using QuickFix;
using QuickFix.Fields;

namespace Venue.Gateway;

/// <summary>Answers MarketDataRequest. A request is granted whole or refused whole.</summary>
internal sealed class MarketDataRequests(Exchange exchange, Post post, MarketDataHub hub, Limits limits)
{
    public void Answer(Link link, Message request)
    {
        char? code = null;
        try
        {
            Grant(link, request, ref code);
        }
        catch (RefusedException refusal)
        {
            var reject = new FixWriter().Add(Tags.MDReqID, request.GetString(Tags.MDReqID));
            if ((refusal.Kind == Refusal.NotFound ? MDReqRejReason.UNKNOWN_SYMBOL : code) is { } reason)
                reject.Add(Tags.MDReqRejReason, reason);
            post.SendLive(link, MsgType.MARKET_DATA_REQUEST_REJECT, reject.Add(Tags.Text, refusal.Message).Written);
        }
    }

    private static void Require(bool holds, char reason, string advice, ref char? code)
    {
        if (holds)
            return;

        code = reason;
        throw new RefusedException(advice);
    }

    private void Grant(Link link, Message request, ref char? code)
    {
        var id = request.Identifier(Tags.MDReqID);
        var kind = request.GetChar(Tags.SubscriptionRequestType);
        if (kind == SubscriptionRequestType.DISABLE_PREVIOUS_SNAPSHOT_PLUS_UPDATE_REQUEST)
        {
            if (!hub.Unsubscribe(link, id))
                throw new RefusedException($"There is no subscription {id}; give the MDReqID that began it.");
            return;
        }

        var subscribes = kind == SubscriptionRequestType.SNAPSHOT_PLUS_UPDATES;
        Require(
            subscribes || kind == SubscriptionRequestType.SNAPSHOT, MDReqRejReason.UNSUPPORTED_SUBSCRIPTIONREQUESTTYPE,
            "SubscriptionRequestType(263) must be 0, 1 or 2.", ref code);
        Require(
            !link.Subscriptions.ContainsKey(id), MDReqRejReason.DUPLICATE_MDREQID,
            $"MDReqID {id} is in use; choose another, or unsubscribe first.", ref code);

        var terms = ReadTerms(link.Version, request, ref code);
        var books = request.Entries(Tags.NoRelatedSym, limits).Select(entry => entry.Book(exchange)).Distinct().ToList();
        Require(
            books.Count > 0, MDReqRejReason.UNKNOWN_SYMBOL, "Name at least one Symbol(55) in NoRelatedSym(146).", ref code);
        Require(
            !subscribes || link.Subscriptions.Values.Sum(views => views.Count) + books.Count <= limits.Subscriptions,
            MDReqRejReason.INSUFFICIENT_BANDWIDTH,
            $"A session may follow at most {limits.Subscriptions} books; unsubscribe from some first.", ref code);

        foreach (var book in books)
            hub.SendSnapshot(link, id, book, terms);
        if (subscribes)
            hub.Subscribe(link, id, books, terms);
    }

    private FeedTerms ReadTerms(FixVersion version, Message request, ref char? code)
    {
        var depth = request.GetInt(Tags.MarketDepth);
        Require(
            depth >= 0, MDReqRejReason.UNSUPPORTED_MARKETDEPTH,
            "MarketDepth(264) must be 0 (all) or a number of levels.", ref code);

        var updateType =
            request.IsSetField(Tags.MDUpdateType) ? request.GetInt(Tags.MDUpdateType) : MDUpdateType.INCREMENTAL_REFRESH;
        Require(
            updateType is MDUpdateType.FULL_REFRESH or MDUpdateType.INCREMENTAL_REFRESH,
            MDReqRejReason.UNSUPPORTED_MDUPDATETYPE,
            "MDUpdateType(265) must be 0 (full refresh) or 1 (incremental).", ref code);

        var published = BookPicture.TypesIn(version);
        var types = request.Entries(Tags.NoMDEntryTypes, limits)
            .Select(entry => entry.GetChar(Tags.MDEntryType)).Distinct().Order().ToArray();
        Require(
            types.Length > 0 && types.All(published.Contains), MDReqRejReason.UNSUPPORTED_MDENTRYTYPE,
            $"MDEntryType(269) must be among {string.Join(", ", published.ToCharArray())}.", ref code);

        var byOrder = request.Optional(Tags.AggregatedBook) == "N";
        return new FeedTerms(version, new string(types), depth, byOrder, updateType == MDUpdateType.FULL_REFRESH);
    }
}
