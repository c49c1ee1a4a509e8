using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace Venue.Admin.Http;

/// <summary>Adds to the OpenAPI document what the routes cannot say for themselves.</summary>
internal static class ApiDescription
{
    private const string Scheme = "token";

    public static void Describe(OpenApiOptions options) => options.AddDocumentTransformer((document, _, _) =>
    {
        document.Info.Title = "Venue";
        document.Info.Description = "The operator's API. Errors are problem details whose detail says what to change.";
        (document.Components ??= new OpenApiComponents()).SecuritySchemes =
            new Dictionary<string, IOpenApiSecurityScheme>
            {
                [Scheme] = new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" },
            };

        var guarded = document.Paths.Where(path => path.Key.StartsWith("/api", StringComparison.Ordinal));
        foreach (var operation in guarded.SelectMany(path => path.Value.Operations?.Values.ToList() ?? []))
        {
            operation.Security =
                [new OpenApiSecurityRequirement { [new OpenApiSecuritySchemeReference(Scheme, document)] = [] }];
            operation.Responses?.Add(
                "4XX", new OpenApiResponse { Description = "Refused, as application/problem+json. Nothing changed." });
        }

        return Task.CompletedTask;
    });
}
