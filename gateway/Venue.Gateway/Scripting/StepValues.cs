using Venue.Engine;
using Venue.Engine.Orders;
using Venue.Engine.Products;
using Venue.Engine.Scripting;
using Venue.FixSpec;
using Venue.FixSpec.Patterns;
using Venue.FixSpec.Wire;
using Venue.Gateway.Messages;
using Venue.Runtime.Scripting;

namespace Venue.Gateway.Scripting;

/// <summary>Gives the variables of a step's message their values, at the moment when the step is played.</summary>
internal sealed class StepValues(Exchange exchange, StepInPlay play, FixVersion version)
{
    public const string Id = "id";

    public static readonly string[] Words = [Id, "now", "today", "bid", "ask", "last", "quote"];

    private long _nextId = play.FirstId;
    private ClientFields? _status;

    private Subject Subject => play.Subject;

    /// <summary>For a request that names its instrument by an id alone.</summary>
    private string? BookSymbol => Subject.Book is { } book ? Symbols.InFix(book.Symbol) : null;

    /// <summary>How far from now a variable such as now+5s is. Null if it is no such variable.</summary>
    public static Duration? Shift(string name) => name switch
    {
        "now" => Duration.Zero,
        ['n', 'o', 'w', ('+' or '-') and var sign, .. var span] when StepReader.Millis(span) is { } millis =>
            Duration.FromMilliseconds(sign == '+' ? millis : -millis),
        _ => null,
    };

    /// <summary>The step's fields. One whose variable has no value is empty.</summary>
    public List<StepField> Fields() =>
    [
        .. play.Step.Message!.Fields.Select(field => field.Value.Contains('{')
            ? field with { Value = new ValueTemplate(field.Value).Fill(ValueOf) ?? "" }
            : field),
    ];

    private static string? Written(Func<FixWriter, FixWriter> add) => FixFields.Find(add(new FixWriter()).Written, 1);

    private string? ValueOf(string name) => name switch
    {
        Id => $"{_nextId++}",
        "quote" => Subject.Quote?.Id.ToString(),
        "bid" => (Subject.Quote?.Bid ?? Subject.Book?.Bids.Best?.Price)?.ToString(),
        "ask" => (Subject.Quote?.Offer ?? Subject.Book?.Offers.Best?.Price)?.ToString(),
        "last" => Subject.Book is { } book ? exchange.House.LastPrice(book)?.ToString() : null,
        "today" => Written(field => field.Add(1, exchange.Now.InUtc().Date)),
        _ when Shift(name) is { } shift => Written(field => field.Add(1, exchange.Now + shift)),
        _ => int.TryParse(name, out var tag) ? FieldOf(tag) : ValueTemplate.AsText(name),
    };

    /// <summary>What the venue says of an order is as it stands now, and not as it stood at the request.</summary>
    private string? FieldOf(int tag)
    {
        if (Subject.Order.IsNone)
            return Subject.Request.Text(tag) ?? (tag == Tags.Symbol ? BookSymbol : null);

        var order = exchange.Orders[Subject.Order];
        _status ??= RuleFields.StatusOf(order, version, exchange.Now);
        var isVenues = tag is Tags.OrderID or Tags.OrdStatus or Tags.CumQty or Tags.LeavesQty or Tags.AvgPx;
        return (isVenues ? null : Subject.Request.Text(tag))
            ?? _status.Value.Text(tag)
            ?? exchange.Scripts.SentFields.GetValueOrDefault(order.Id).Text(tag);
    }
}
