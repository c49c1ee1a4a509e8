using System.Net;
using System.Security.Cryptography;
using System.Text;
using Venue.Admin.Settings;

namespace Venue.Admin.Http;

/// <summary>Keeps out other web sites, names that were pointed at this address, and callers without the token.</summary>
internal sealed class RequestGuard(string token, IReadOnlyList<string> allowedHosts)
{
    private const string Bearer = "Bearer ";

    private readonly byte[] _token = Hash(token);

    public Task Check(HttpContext http, RequestDelegate next)
    {
        var request = http.Request;
        http.Response.Headers.XContentTypeOptions = "nosniff";
        http.Response.Headers.CacheControl = "no-store";
        if (!IsOurName(request.Host.Host))
            return Problems.WriteAsync(
                http, StatusCodes.Status403Forbidden, "Use localhost or an IP address, or add this name to http.allowed_hosts.");
        if (request.Headers.Origin is [var origin, ..] && !IsSameOrigin(origin, request))
            return Problems.WriteAsync(http, StatusCodes.Status403Forbidden, "Requests from other web sites are refused.");
        if (!request.Path.StartsWithSegments("/api") || HasToken(request.Headers.Authorization.ToString()))
            return next(http);

        http.Response.Headers.WWWAuthenticate = "Bearer";
        return Problems.WriteAsync(
            http,
            StatusCodes.Status401Unauthorized,
            $"Send Authorization: Bearer TOKEN, with {AdminToken.Variable} or the data folder's {AdminToken.FileName}.");
    }

    /// <summary>Comparing hashes keeps the token's length, too, out of the timing.</summary>
    private static byte[] Hash(string token) => SHA256.HashData(Encoding.UTF8.GetBytes(token));

    private static bool IsSameOrigin(string? origin, HttpRequest request) =>
        origin?.Split("://") is ["http" or "https", var authority]
        && authority.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase);

    private bool IsOurName(string host) =>
        host.Length == 0
        || IPAddress.TryParse(host, out _)
        || allowedHosts.Append("localhost").Contains(host, StringComparer.OrdinalIgnoreCase);

    private bool HasToken(string authorization) =>
        authorization.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase)
        && CryptographicOperations.FixedTimeEquals(Hash(authorization[Bearer.Length..].Trim()), _token);
}
