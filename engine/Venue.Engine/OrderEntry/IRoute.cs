using Venue.Engine.Members;
using Venue.Engine.Orders;
using Venue.Engine.Values;

namespace Venue.Engine.OrderEntry;

/// <summary>
/// Where an admitted order goes, and what it must satisfy there. Each check gives null when it holds.
/// </summary>
internal interface IRoute
{
    Rejection? CheckNew(in BookTerms terms);

    Rejection? CheckReplace(in Order order, in BookTerms terms);

    /// <summary>Whether the replace comes in time.</summary>
    bool IsOpenTo(in Order order, in BookTerms replace);

    void Enter(in Order order);

    /// <summary>Gives the order the terms, and reports that.</summary>
    void Replace(in Order order, in BookTerms terms, ClOrdIdKey origClOrdId);
}
