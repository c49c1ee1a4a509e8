using Serilog;
using Venue.Admin.Http;
using Venue.Admin.Settings;

namespace Venue.Admin.Audit;

/// <summary>Puts every call that may change the venue in the audit trail, whichever route it takes.</summary>
internal sealed class AuditRecorder(AuditTrail trail, Func<Instant> venueTime, ILogger log)
{
    public async Task Record(HttpContext http, RequestDelegate next)
    {
        if (http.Features.Get<Operator>() is not { } caller
            || RequestGuard.OnlyReads(http.Request)
            || await BeginAsync(http, caller))
            await next(http);
    }

    private static async Task<byte[]> ReadBodyAsync(HttpRequest request)
    {
        using var copy = new MemoryStream();
        await request.Body.CopyToAsync(copy);
        var body = copy.ToArray();
        request.Body = new MemoryStream(body);
        return body;
    }

    private async Task<bool> BeginAsync(HttpContext http, Operator caller)
    {
        var text = new AuditText(http.Request);
        var body = text.Body(await ReadBodyAsync(http.Request));
        try
        {
            var entry = trail.Begin(new AuditEntry(
                Number: 0, DateTimeOffset.FromUnixTimeMilliseconds(DateTimeOffset.UtcNow.ToUnixTimeMilliseconds()),
                venueTime().ToDateTimeOffset(), caller.Name, http.Connection.RemoteIpAddress?.ToString(), text.Call,
                body));

            // Whoever has had the answer then finds it in the trail.
            http.Response.OnStarting(() => End(entry, http));
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            log.Error("The audit trail cannot be written: {Reason}", error.Message);
            await Problems.WriteAsync(
                http,
                StatusCodes.Status503ServiceUnavailable,
                $"Nothing was done, because the audit trail cannot be written ({error.Message}); repair the data "
                    + "folder's audit folder.");
            return false;
        }
    }

    private Task End(AuditEntry entry, HttpContext http)
    {
        try
        {
            if (!http.RequestAborted.IsCancellationRequested)
                trail.End(
                    entry, http.Response.StatusCode,
                    Problems.DetailOf(http) is { } detail ? AuditText.Shown(detail) : null);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            log.Error("The outcome of audit entry {Number} cannot be written: {Reason}", entry.Number, error.Message);
        }

        return Task.CompletedTask;
    }
}
