using System.Text.Json.Nodes;

namespace Venue.Tests.Support;

/// <summary>Ways for a session to leave and come back.</summary>
internal static class Parting
{
    /// <summary>Logs out, and returns once the venue has closed the connection.</summary>
    public static WireClient LogOut(this WireClient client)
    {
        client.Send("5").ExpectLogout();
        return client;
    }

    /// <summary>Expects a Logout and then the end of the connection. Gives the Logout's text.</summary>
    public static string? ExpectLogout(this WireClient client)
    {
        var text = client.Expect("35=5")[58];
        Assert.That(client.Next(), Is.Null);
        return text;
    }

    /// <summary>Connects again, and logs on with both sequences starting from 1.</summary>
    public static WireClient LogOnAfresh(this WireClient client)
    {
        client.NextSeqNum = 1;
        client.Connect().SendLogon("141=Y").Expect("35=A|34=1|141=Y");
        return client;
    }

    public static JsonNode Operate(this TestVenue venue, string compId, string verb) =>
        venue.Post($"sessions/{Uri.EscapeDataString(compId)}/{verb}", new { });
}
