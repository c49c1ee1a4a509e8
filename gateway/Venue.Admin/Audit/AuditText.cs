using System.Security.Cryptography;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Venue.Admin.Audit;

/// <summary>What the audit trail keeps of a request. Every viewer may read it, so it is short and holds no password.</summary>
internal static class AuditText
{
    private const int MostCharacters = 4000;

    private static readonly JsonSerializerOptions Readable = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string Shortened(string text) =>
        text.Length <= MostCharacters ? text : $"{text[..(MostCharacters - (char.IsHighSurrogate(text[MostCharacters - 1]) ? 1 : 0))]}…";

    /// <summary>JSON is kept as text. Anything else, such as a CSV file, is known by its size and hash.</summary>
    public static string? OfBody(byte[] body, Encoding encoding) => Masked(encoding.GetString(body).TrimStart('\uFEFF')) switch
    {
        _ when body.Length == 0 => null,
        "{}" => null,
        null => $"{body.Length} bytes, SHA-256 {Convert.ToHexStringLower(SHA256.HashData(body))}",
        var json => Shortened(json),
    };

    private static string? Masked(string text)
    {
        try
        {
            var json = JsonNode.Parse(text);
            Mask(json);
            return json?.ToJsonString(Readable);
        }
        catch (Exception error) when (error is JsonException or ArgumentException or InvalidOperationException)
        {
            return null;
        }
    }

    /// <summary>A refused request is recorded too, so a password is also masked where it is misspelt or misplaced.</summary>
    private static void Mask(JsonNode? json)
    {
        foreach (var item in json as JsonArray ?? [])
            Mask(item);

        foreach (var (name, value) in (json as JsonObject ?? []).ToList())
        {
            if (name.StartsWith("pas", StringComparison.OrdinalIgnoreCase) || name.Contains("password", StringComparison.OrdinalIgnoreCase))
                json![name] = "***";
            else
                Mask(value);
        }
    }
}
