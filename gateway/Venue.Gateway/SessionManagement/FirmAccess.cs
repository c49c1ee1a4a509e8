using Venue.Engine.Members;
using Venue.Engine.Values;
using Venue.Gateway.Outbound;
using Venue.Gateway.Sessions;

namespace Venue.Gateway.SessionManagement;

/// <summary>
/// A dynamic session joins the firm of its own name, with no password. It must not get into somebody else's.
/// </summary>
internal sealed class FirmAccess(MemberDirectory members, MessageSender sender, SessionDirectory directory)
{
    /// <summary>The firm of the operator's own orders.</summary>
    public const string ConsoleFirm = "CONSOLE";

    /// <exception cref="RefusedException">The session may not enter its firm.</exception>
    public void Check(SessionSettings session)
    {
        if (!Allows(session))
        {
            throw new RefusedException(
                $"{session.Firm} is the name of a firm that has sessions of its own; use another SenderCompID.");
        }
    }

    public bool Allows(SessionSettings session) =>
        directory.Listing(session.Key) is not null
        || (session.Firm != ConsoleFirm
            && members.FindFirm(session.Firm)?.Traders.Exists(other => Bars(other, session)) != true);

    private bool Bars(Trader other, SessionSettings dynamic)
    {
        var otherState = sender.Of(other.Id);
        var otherKey = otherState?.Key;
        var isNewcomer = sender.Find(dynamic.Key) is null;
        return (otherKey is { } key ? directory.Listing(key) : null) switch
        {
            null when otherKey == dynamic.Key => otherState!.HadPassword,

            // The same client in another FIX version, or a session that was removed but whose trades remain.
            null => isNewcomer && otherKey?.SenderCompId != dynamic.Key.SenderCompId,
            { Password: null } => false,

            // A drop copy is often added to watch a dynamic session, which then stays in its firm.
            { Role: SessionRole.DropCopy } => isNewcomer,
            _ => true,
        };
    }
}
