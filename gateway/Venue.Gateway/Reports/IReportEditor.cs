using Venue.Engine.Members;
using Venue.Gateway.Outbound;

namespace Venue.Gateway.Reports;

/// <summary>Gives a report the fields that the step in play asks for.</summary>
internal interface IReportEditor
{
    /// <summary>The order's id is 0 for the refusal of a request. Gives the report itself if it is another's.</summary>
    ReadOnlySpan<byte> Edit(SessionState to, Trader owner, long orderId, string type, ReadOnlySpan<byte> report);
}
