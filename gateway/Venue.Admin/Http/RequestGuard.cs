using System.Net;
using System.Security.Cryptography;
using System.Text;
using Venue.Admin.Settings;

namespace Venue.Admin.Http;

/// <summary>
/// Keeps out other web sites, names that were pointed at this address, callers without a token, and changes by a
/// viewer. A call to the API goes on with its <see cref="Operator"/> among the request's features.
/// </summary>
internal sealed class RequestGuard(IReadOnlyList<Operator> operators, IReadOnlyList<string> allowedHosts)
{
    private const string Bearer = "Bearer ";

    private readonly (byte[] Hash, Operator Holder)[] _tokens = [.. operators.Select(each => (Hash(each.Token), each))];

    public static bool OnlyReads(HttpRequest request) =>
        HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method);

    public Task Check(HttpContext http, RequestDelegate next)
    {
        var request = http.Request;
        http.Response.Headers.XContentTypeOptions = "nosniff";
        http.Response.Headers.CacheControl = "no-store";
        if (!IsOurName(request.Host.Host))
            return Problems.WriteAsync(
                http, StatusCodes.Status403Forbidden,
                "Use localhost or an IP address, or add this name to http.allowed_hosts.");
        if (request.Headers.Origin is [var origin, ..] && !IsSameOrigin(origin, request))
            return Problems.WriteAsync(
                http, StatusCodes.Status403Forbidden, "Requests from other web sites are refused.");
        return request.Path.StartsWithSegments("/api") ? Admit(http, next) : next(http);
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

    private Task Admit(HttpContext http, RequestDelegate next)
    {
        if (HolderOf(http.Request.Headers.Authorization.ToString()) is not { } caller)
        {
            http.Response.Headers.WWWAuthenticate = "Bearer";
            return Problems.WriteAsync(
                http,
                StatusCodes.Status401Unauthorized,
                $"Send Authorization: Bearer TOKEN, with {ApiToken.Admin.Variable} or the data folder's "
                    + $"{ApiToken.Admin.FileName}.");
        }

        http.Features.Set(caller);
        return caller.IsViewOnly && !OnlyReads(http.Request)
            ? Problems.WriteAsync(
                http, StatusCodes.Status403Forbidden, "This token is view-only; a change needs an operator's token.")
            : next(http);
    }

    private Operator? HolderOf(string authorization)
    {
        if (!authorization.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase))
            return null;

        var shown = Hash(authorization[Bearer.Length..].Trim());
        return Array.Find(_tokens, token => CryptographicOperations.FixedTimeEquals(token.Hash, shown)).Holder;
    }
}
