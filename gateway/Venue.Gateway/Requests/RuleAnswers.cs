using Venue.Engine.Commands;
using Venue.Engine.Orders;
using Venue.Engine.Values;
using Venue.Gateway.Outbound;
using Venue.Gateway.Scripting;
using Venue.Runtime.Journaling;

namespace Venue.Gateway.Requests;

/// <summary>Offers a message that is no order to the user's rules, and then to the built-in ones.</summary>
internal sealed class RuleAnswers(JournaledExchange core)
{
    /// <summary>Says whether a rule has answered in the venue's place. Each instrument to quote is a request.</summary>
    /// <exception cref="RefusedException">
    /// The venue has no room for the answer, or no such instrument to quote.
    /// </exception>
    public bool TryAnswer(ClientConnection connection, string type, ClientRequest request)
    {
        if (type is not (MsgType.QUOTE_REQUEST or MsgType.QUOTE_CANCEL))
            return TryAnswer(connection, type, request.Fields, request.Entries[0].AsOrder.Instrument);

        // An instrument that is refused does not cost the client the others' quotes.
        var isAnswered = false;
        RefusedException? firstRefusal = null;
        foreach (var (fields, order) in request.Entries)
        {
            try
            {
                isAnswered |= TryAnswer(connection, type, fields, order.Instrument);
            }
            catch (RefusedException refusal)
            {
                firstRefusal ??= refusal;
            }
        }

        return firstRefusal is null ? isAnswered : throw firstRefusal;
    }

    /// <summary>A session's own message has had its answer already, so a rule can only add to it.</summary>
    public void Follow(ClientConnection connection, string type, ClientFields fields)
    {
        if (connection.HasState && core.Memory?.Shortage is null && core.Exchange.Scripts.Rules.Watches(type)
            && core.Exchange.Scripts.HasRoomFor(core.Exchange.Members.Traders[connection.Trader]))
            core.Execute(new AnswerMessage(connection.Trader, type, fields.Bytes, Symbol: null, Otherwise: null));
    }

    private bool TryAnswer(ClientConnection connection, string type, ClientFields fields, InstrumentName instrument)
    {
        var exchange = core.Exchange;
        var builtIn = connection.Settings.IsTolerant
            ? BuiltInRules.For(exchange.Members.Traders[connection.Trader].Firm, connection.Version, type, fields)
            : null;
        var isWatched = exchange.Scripts.Rules.Watches(type);
        if (builtIn is null && !isWatched)
            return false;

        var found = instrument.IsBlank ? default : exchange.Instruments.Find(instrument);
        if (type == MsgType.QUOTE_REQUEST && found.Unlisted is { } unlisted)
        {
            core.Execute(new ListOnDemand([unlisted]));
            found = exchange.Instruments.Find(instrument);
        }

        if (found.Book is null && builtIn?.Steps.Any(step => step.Kind == Engine.Scripting.StepKind.Quote) == true)
        {
            if (!isWatched)
                throw new RefusedException(found.Rejection?.Text ?? "Name the instrument to quote.", Refusal.NotFound);
            builtIn = null;
        }

        var answer = new AnswerMessage(connection.Trader, type, fields.Bytes, found.Book?.Symbol, builtIn);
        core.Execute(answer);
        return answer.IsAnswered;
    }
}
