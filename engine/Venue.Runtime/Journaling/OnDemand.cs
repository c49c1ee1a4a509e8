using Venue.Engine.Commands;
using Venue.Engine.Orders;

namespace Venue.Runtime.Journaling;

/// <summary>Lists an instrument for a request that is not itself journaled.</summary>
internal static class OnDemand
{
    /// <summary>Does nothing if the name is refused, or if it adds nothing to what is listed.</summary>
    public static void List(this JournaledExchange core, in InstrumentName name)
    {
        var found = core.Exchange.Instruments.Find(name);
        if ((found.Unlisted ?? found.Described) is { } instrument)
            core.Execute(new ListOnDemand([instrument]));
    }
}
