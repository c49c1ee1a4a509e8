using Venue.Engine.Books;
using Venue.Engine.Members;
using Venue.Engine.Orders;
using Venue.Engine.Values;

namespace Venue.Engine.Scripting;

/// <summary>A field that a step sets. Its value may hold variables, and an empty one takes the field out.</summary>
internal sealed record StepField(int Key, string Value);

/// <summary>What a step sends, or adds to its report. The core passes it on unread.</summary>
/// <param name="Type">Null for the fields of a report.</param>
/// <param name="Fields">In the order in which they are sent.</param>
/// <param name="Ids">How many new identifiers its values take.</param>
internal sealed record StepMessage(string? Type, IReadOnlyList<StepField> Fields, int Ids = 0);

/// <summary>Whom a script answers, and about what.</summary>
/// <param name="Trader">The session that the steps' messages go to.</param>
/// <param name="Request">The fields of the latest request that the script has taken.</param>
/// <param name="Book">The instrument that the request names, if the venue has it.</param>
internal sealed record Subject(Trader Trader, ClientFields Request, Book? Book)
{
    public OrderSlot Order { get; init; } = OrderSlot.None;

    /// <summary>The latest that the script has made.</summary>
    public FirmQuote? Quote { get; init; }
}

/// <summary>A step that is being played, with all that its variables can stand for.</summary>
/// <param name="Step">It has a message, or ends the connection.</param>
/// <param name="Subject">Whom it answers.</param>
/// <param name="FirstId">The first of the identifiers that are set aside for it.</param>
internal sealed record StepInPlay(Step Step, Subject Subject, long FirstId);
