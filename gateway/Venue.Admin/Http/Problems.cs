using System.Text.Json;
using Serilog;
using Venue.Engine.Values;
using Venue.Runtime.Journaling;
using Venue.Runtime.Sequencing;

namespace Venue.Admin.Http;

/// <summary>Turns every failure into problem details that say what to change.</summary>
internal sealed class Problems(ILogger log)
{
    public static Task WriteAsync(HttpContext http, int status, string detail)
    {
        http.Items[typeof(Problems)] = detail;
        return Results.Problem(detail, statusCode: status).ExecuteAsync(http);
    }

    /// <summary>Why the request was refused, if it was.</summary>
    public static string? DetailOf(HttpContext http) => http.Items[typeof(Problems)] as string;

    public async Task Answer(HttpContext http, RequestDelegate next)
    {
        try
        {
            await next(http);
            if (http.Response is { HasStarted: false, StatusCode: >= StatusCodes.Status400BadRequest and var status })
                await WriteAsync(http, status, Unrouted(http));
        }
        catch (Exception error) when (!http.Response.HasStarted && !http.RequestAborted.IsCancellationRequested)
        {
            var (status, detail) = Explain(error);
            if (status == StatusCodes.Status500InternalServerError)
                log.Error(error, "An HTTP request failed");
            await WriteAsync(http, status, detail);
        }
    }

    /// <summary>The framework refused the request without an exception.</summary>
    private static string Unrouted(HttpContext http) => http.Response.StatusCode switch
    {
        StatusCodes.Status415UnsupportedMediaType => "Send the body with Content-Type: application/json.",
        StatusCodes.Status400BadRequest => WrongKind(string.Join(" or ", http.Request.Query.Keys)),
        _ => "There is no such call; /openapi/v1.json lists the paths and their methods.",
    };

    private static string WrongKind(string parameter) =>
        $"The parameter {parameter} has a value of the wrong kind; /openapi/v1.json describes it.";

    private static (int Status, string Detail) Explain(Exception error) => error switch
    {
        RefusedException { Kind: Refusal.NotFound } => (StatusCodes.Status404NotFound, error.Message),
        RefusedException { Kind: Refusal.Conflict } => (StatusCodes.Status409Conflict, error.Message),
        RefusedException { Kind: Refusal.Forbidden } => (StatusCodes.Status403Forbidden, error.Message),
        RefusedException => (StatusCodes.Status400BadRequest, error.Message),
        BadHttpRequestException bad => (bad.StatusCode, Explain(bad)),
        InvalidOperationException or NotSupportedException
            when error.Message.Contains("is not a known encoding") || error.Message.Contains("UTF-7") =>
            (StatusCodes.Status415UnsupportedMediaType, "Send the body as UTF-8."),
        VenueStoppedException => (StatusCodes.Status503ServiceUnavailable, error.Message),
        QueryFailedException => (StatusCodes.Status500InternalServerError, error.Message),
        _ => (StatusCodes.Status500InternalServerError, "The request failed; the venue's log says why."),
    };

    /// <summary>The framework's own words name .NET types, which mean nothing to a caller.</summary>
    private static string Explain(BadHttpRequestException bad) => bad switch
    {
        { InnerException: JsonException json } => Explain(json),
        _ when bad.Message.Contains("no body was provided") =>
            "Send a JSON object as the body; /openapi/v1.json describes it.",
        _ when bad.Message.Split('"') is ["Failed to bind parameter ", var typeAndName, ..] =>
            WrongKind(typeAndName.Split(' ')[^1]),
        _ => bad.Message,
    };

    private static string Explain(JsonException json)
    {
        var field = json.Path?.TrimStart('$', '.') ?? "";
        var problem = json.Message.Split("missing required properties including: ") is [_, var missing]
            ? $"lacks {missing.TrimEnd('.')}"
            : json.Message.Contains("could not be mapped") ? $"has an unknown field, {field}"
            : field.Length > 0 ? $"has a value of the wrong kind for {field}"
            : "is not a valid JSON object";
        return $"The body {problem}; /openapi/v1.json describes it.";
    }
}
