using System.Reflection;

namespace Venue.Admin.Http;

/// <summary>
/// Serves the files that an assembly embeds for its web console. They hold no data, so they need no token.
/// </summary>
internal static class ConsoleFiles
{
    private const string Prefix = "console/";

    /// <summary>Trusted Types make the browser itself refuse to read any string as markup.</summary>
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; "
        + "form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types 'none'";

    private static readonly Dictionary<string, string> ContentTypes = new()
    {
        [".html"] = "text/html; charset=utf-8",
        [".css"] = "text/css; charset=utf-8",
        [".js"] = "text/javascript; charset=utf-8",
        [".svg"] = "image/svg+xml",
    };

    public static void Map(IEndpointRouteBuilder server, Assembly assembly, string front = "index.html")
    {
        foreach (var name in assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal)))
        {
            var contentType = ContentTypes[Path.GetExtension(name)];
            server.MapGet(name == Prefix + front ? "/" : $"/{name.Replace('\\', '/')}", SendAsync)
                .ExcludeFromDescription();

            async Task SendAsync(HttpContext http)
            {
                await using var file = assembly.GetManifestResourceStream(name)!;
                http.Response.ContentType = contentType;
                http.Response.ContentLength = file.Length;
                http.Response.Headers.ContentSecurityPolicy = Policy;
                await file.CopyToAsync(http.Response.Body, http.RequestAborted);
            }
        }
    }
}
