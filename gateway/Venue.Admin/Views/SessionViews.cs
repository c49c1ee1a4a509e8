using Venue.Gateway.Tolerance;

namespace Venue.Admin.Views;

internal sealed record SessionView(
    string CompId, string Version, string Firm, string Role, string Origin, string Status, string? Address,
    long NextInbound, long NextOutbound, int OpenOrders, bool HasPassword, bool CancelOnDisconnect,
    string? SequenceReset, List<SessionNote> Notes);
