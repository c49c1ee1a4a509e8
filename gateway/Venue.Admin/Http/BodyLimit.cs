using Microsoft.AspNetCore.Http.Features;
using Venue.Runtime.Journaling;

namespace Venue.Admin.Http;

/// <summary>Refuses a body before it is read, if reading it could take more memory than the venue has left.</summary>
internal static class BodyLimit
{
    private const int MostBytes = 32 << 20;
    private const int AlwaysTakenBytes = 64 << 10;

    /// <summary>What a byte of a list of rules or instruments may become, once it is parsed.</summary>
    private const int Growth = 100;

    public static async Task Apply(HttpContext http, RequestDelegate next, MemoryBudget? memory)
    {
        var room = memory is null ? MostBytes : (memory.Limit - memory.Used) / Growth;
        var most = Math.Clamp(room, AlwaysTakenBytes, MostBytes);
        http.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = most;
        if (http.Request.ContentLength > most)
            throw TooLarge();

        try
        {
            await next(http);
        }
        catch (BadHttpRequestException bad) when (bad.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            throw TooLarge();
        }

        BadHttpRequestException TooLarge() => new(
            most == MostBytes
                ? $"A body may have at most {MostBytes >> 20} MiB; send it in parts."
                : $"With the memory that the venue has left, a body may have at most {most >> 10} KiB; "
                    + "send it in parts, or give the venue more memory.",
            StatusCodes.Status413PayloadTooLarge);
    }
}
