using System.Security.Cryptography;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Venue.Admin.Audit;

/// <summary>
/// What the audit trail keeps of a request. Every viewer may read it, so it is short and holds no password, even one
/// that a refused request had misspelt or misplaced.
/// </summary>
internal sealed partial class AuditText(HttpRequest request)
{
    private const int MostCharacters = 4000;
    private const string Mask = "***";

    /// <summary>Only calls about sessions take a password, so there any other text may be one.</summary>
    private static readonly string[] PlainInSessions =
        ["compId", "version", "firm", "role", "sequenceReset", "kind", "message"];

    private static readonly JsonSerializerOptions Readable = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping
    };

    private readonly bool _isAboutSessions = request.Path.Value?.Contains(
        "session", StringComparison.OrdinalIgnoreCase) == true;

    public string Call => Shown(
        $"{request.Method} {request.Path}"
        + QueryString.Create(request.Query.Select(given => IsSecret(given.Key) ? new(given.Key, Mask) : given)));

    /// <summary>Shortens the text, and spells out the characters that would hide or reorder it on a screen.</summary>
    public static string Shown(string text) => Invisible().Replace(
        text.Length <= MostCharacters
            ? text
            : $"{text[..(MostCharacters - (char.IsHighSurrogate(text[MostCharacters - 1]) ? 1 : 0))]}…",
        found => $"\\u{(int)found.Value[0]:X4}");

    /// <summary>
    /// An import is known by its hash. Broken JSON is not, since a weak password could be guessed from that.
    /// </summary>
    public string? Body(byte[] body)
    {
        if (body.Length == 0)
            return null;
        if (request.Path.StartsWithSegments("/api/v1/imports"))
            return $"{body.Length} bytes, SHA-256 {Convert.ToHexStringLower(SHA256.HashData(body))}";

        try
        {
            var encoding = request.GetTypedHeaders().ContentType?.Encoding ?? Encoding.UTF8;
            using var json = JsonDocument.Parse(encoding.GetString(body).TrimStart('\uFEFF'));
            return Masked(json.RootElement, name: "") is not "{}" and var text ? Shown(text) : null;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or NotSupportedException)
        {
            return $"{body.Length} bytes that are not JSON";
        }
    }

    /// <summary>A message that is written by hand may have a password among its fields.</summary>
    public static string WithoutSecrets(string text) => SecretField().Replace(text, "$1" + Mask);

    [GeneratedRegex(
        @"(\b(?:\w*pass?w\w*|RawData|SecureData|Signature|554|925|96|91|89) *=)[^|]*", RegexOptions.IgnoreCase)]
    private static partial Regex SecretField();

    private static string Quoted(string? text) => JsonSerializer.Serialize(text, Readable);

    [GeneratedRegex(@"[\p{Cc}\p{Cf}]")]
    private static partial Regex Invisible();

    [GeneratedRegex("^pas|pass?w|pwd|secret", RegexOptions.IgnoreCase)]
    private static partial Regex PasswordName();

    private bool IsSecret(string name) =>
        PasswordName().IsMatch(name)
        || (_isAboutSessions && !PlainInSessions.Contains(name, StringComparer.OrdinalIgnoreCase));

    /// <summary>A repeated field is kept, since the API accepts it.</summary>
    private string Masked(JsonElement json, string name) => json.ValueKind switch
    {
        _ when PasswordName().IsMatch(name) => Quoted(Mask),
        JsonValueKind.Object =>
            $"{{{string.Join(',', json.EnumerateObject().Select(Masked))}}}",
        JsonValueKind.Array => $"[{string.Join(',', json.EnumerateArray().Select(item => Masked(item, name)))}]",
        JsonValueKind.String => Quoted(IsSecret(name) ? Mask : WithoutSecrets(json.GetString()!)),
        _ => json.GetRawText(),
    };

    private string Masked(JsonProperty field) => $"{Quoted(field.Name)}:{Masked(field.Value, field.Name)}";
}
