using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http.Features;

namespace Venue.Admin.Http;

/// <summary>
/// Carries a symbol through routing whole. The server's own decoding leaves %2F as it is but not %25, after which a
/// slash cannot be told from those three characters; so the symbol is taken from the target as it was sent.
/// </summary>
internal static partial class SymbolPaths
{
    /// <summary>
    /// Makes one segment of the symbol. It changes the path, so it must come before whatever guards one.
    /// </summary>
    public static Task Escape(HttpContext http, RequestDelegate next)
    {
        if (WithSymbol().Match(http.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget)
            is { Success: true } match)
        {
            var symbol = Uri.UnescapeDataString(match.Groups["symbol"].Value);
            http.Request.Path = new PathString(
                $"{match.Groups["route"]}{Uri.EscapeDataString(symbol)}{match.Groups["view"]}");
            http.Items[typeof(SymbolPaths)] = symbol;
        }

        return next(http);
    }

    /// <summary>Gives the chosen route the symbol itself.</summary>
    public static Task Restore(HttpContext http, RequestDelegate next)
    {
        var values = http.Request.RouteValues;
        if (values.Count == 1 && http.Items.TryGetValue(typeof(SymbolPaths), out var symbol))
            values[values.Keys.Single()] = symbol;
        return next(http);
    }

    [GeneratedRegex(
        @"^(?<route>/api/v1/(books|instruments|timelines)/)(?<symbol>[^?]+?)(?<view>/auction|/history)?/?(\?|$)",
        RegexOptions.IgnoreCase)]
    private static partial Regex WithSymbol();
}
