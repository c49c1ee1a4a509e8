using System.Net.Http.Json;
using System.Text.Json;
using System.Text.Json.Nodes;
using Venue.Tests.Support;

namespace Venue.Tests.Docs;

internal sealed class ApiPageTests
{
    [Test]
    public async Task The_page_has_every_call_of_the_OpenAPI_document()
    {
        using var venue = new TestVenue();
        var document = await venue.Http.GetFromJsonAsync<JsonNode>(venue.Url("/openapi/v1.json"));

        var sections =
            from path in document["paths"].AsObject()
            from method in path.Value.AsObject()
            where path.Key.StartsWith("/api/v1/", StringComparison.Ordinal)
            group Row(method.Key, path.Key["/api/v1".Length..], method.Value, document)
                by (string)method.Value["tags"][0] into rows
            orderby rows.Key
            select $"| **{rows.Key}** | | |\n{string.Join('\n', rows)}";

        Manual.AssertGenerated(
            "docs/reference/api.md", "calls",
            $"| Call | Query or body | What it does |\n|---|---|---|\n{string.Join('\n', sections)}");
    }

    private static string Row(string method, string path, JsonNode call, JsonNode document)
    {
        Assert.That((string)call["summary"], Is.Not.Empty.And.Not.Null, $"{method} {path} needs a summary.");
        var query = (call["parameters"]?.AsArray() ?? [])
            .Where(each => (string)each["in"] == "query")
            .Select(each => $"?{JsonNamingPolicy.CamelCase.ConvertName((string)each["name"])}");
        var inputs = query.Concat(BodyFields(call, document)).Select(name => $"`{name}`");
        return $"| `{method.ToUpperInvariant()} {path}` | {string.Join(' ', inputs)} | {call["summary"]} |";
    }

    private static IEnumerable<string> BodyFields(JsonNode call, JsonNode document)
    {
        var schema = call["requestBody"]?["content"]?["application/json"]?["schema"];
        var reference = schema?["$ref"]
            ?? schema?["oneOf"]?.AsArray().Select(choice => choice["$ref"]).FirstOrDefault(each => each is not null);
        var body = reference is null ? null : document["components"]["schemas"][((string)reference).Split('/')[^1]];
        return body?["properties"]?.AsObject().Select(field => field.Key) ?? [];
    }
}
