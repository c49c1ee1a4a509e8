using System.Text.Json;
using Venue.Hosting;
using Venue.Hosting.Configuration;

namespace Venue.Cli.Commands;

/// <summary>What a program that started the venue needs in order to reach it.</summary>
internal sealed record ReadyLine(
    string Host, int FixPort, int HttpPort, string CompId, string Url, string Token, string ViewToken)
{
    public static string Of(VenueHost venue, VenueSettings settings) => JsonSerializer.Serialize(
        new ReadyLine(
            new Uri(venue.Url).DnsSafeHost, venue.FixPort, venue.HttpPort, settings.Gateway.CompId, venue.Url,
            venue.Token,
            venue.Access.Viewer.Token),
        JsonSerializerOptions.Web);
}
