using System.Text.Json;
using Venue.Hosting;
using Venue.Hosting.Configuration;

namespace Venue.Cli.Commands;

/// <summary>What a program that started the venue needs in order to reach it.</summary>
internal sealed record ReadyLine(string Host, int FixPort, int HttpPort, string CompId, string Url, string Token)
{
    public static string Of(VenueHost venue, VenueSettings settings)
    {
        var url = UrlOf(venue, settings);
        var ready = new ReadyLine(new Uri(url).DnsSafeHost, venue.FixPort, venue.HttpPort, settings.Gateway.CompId, url, venue.Token);
        return JsonSerializer.Serialize(ready, JsonSerializerOptions.Web);
    }

    public static string UrlOf(VenueHost venue, VenueSettings settings) =>
        new Uri(venue.ConsoleLink(settings)).GetLeftPart(UriPartial.Authority);
}
