using System.Net.Http.Headers;
using System.Net.Http.Json;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Venue.Admin.Settings;
using Venue.Cli.Flags;
using Venue.Cli.Printing;
using Venue.Engine.Values;
using Venue.Hosting.Configuration;

namespace Venue.Cli.Ctl;

/// <summary>
/// One call to the API. With a body it is a POST. A path that begins with / lies outside /api, and needs no token.
/// </summary>
internal sealed record ApiCall(string Path, object? Body = null, string[]? Columns = null)
{
    public static string Escape(string? text) => Uri.EscapeDataString(text ?? "");

    /// <summary>The path with each parameter that has a value.</summary>
    public static string Query(string path, params (string Name, object? Value)[] parameters) =>
        path + string.Concat(parameters
            .Where(given => given.Value is not (null or false))
            .Select((given, index) => $"{(index == 0 ? '?' : '&')}{given.Name}={Escape($"{given.Value}")}"));
}

/// <summary>
/// What every <c>venue ctl</c> command shares: finding the venue and its token, calling it, and printing.
/// </summary>
internal sealed class ApiCaller(Command ctl)
{
    private const string UrlVariable = "VENUE_URL";

    private static readonly string DefaultUrl = $"http://127.0.0.1:{VenueSettings.DefaultHttpPort}";

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,

        // The venue, not the serializer, then says what is wrong with NaN.
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    private readonly Option<string?> _url = ctl.Flag<string?>(
        "--url",
        $"The venue's HTTP address. Default: the environment variable {UrlVariable}, or {DefaultUrl}.",
        "URL").Shared();

    private readonly Option<string> _data = ctl.Flag<string>(
        "--data", $"The data folder that holds the token. It is not read if {ApiToken.Admin.Variable} is set.", "DIR")
        .Default(VenueSettings.DefaultDataFolder).Shared();

    private readonly Option<bool> _json = ctl.Flag<bool>(
        "--json", "Print the API's JSON response instead of a table.").Shared();

    private readonly TlsFlags _tls = new(ctl);

    /// <summary>
    /// Adds a command. The builder declares its arguments, and gives back how to turn them into a call.
    /// </summary>
    public void Add(
        string name, string description, Func<Command, Func<ParseResult, ApiCall>> build, Command? under = null)
    {
        var command = new Command(name, description);
        var call = build(command);
        command.SetAction((given, cancel) => CallAsync(given, call(given), cancel));
        (under ?? ctl).Subcommands.Add(command);
    }

    public Command Group(string name, string description)
    {
        var group = new Command(name, description);
        ctl.Subcommands.Add(group);
        return group;
    }

    private static string Detail(string answer, HttpResponseMessage response) =>
        response.Content.Headers.ContentType?.MediaType == "application/problem+json"
            ? $"{JsonNode.Parse(answer)?["detail"]}"
            : $"{response.RequestMessage?.RequestUri} answered {(int)response.StatusCode}, "
                + "and not as a venue would; check --url.";

    private static Uri Address(string url, ApiCall call) =>
        Uri.TryCreate(
            $"{url.TrimEnd('/')}{(call.Path.StartsWith('/') ? "" : "/api/v1/")}{call.Path}", UriKind.Absolute,
            out var address)
        && address.Scheme is "http" or "https"
            ? address
            : throw new RefusedException($"'{url}' is not a URL; write it like {DefaultUrl}.");

    private static string? Find(string data) => ApiToken.Admin.Find(data) ?? ApiToken.ViewOnly.Find(data);

    private string Token(ParseResult given) => Find(given.GetRequiredValue(_data)) switch
    {
        null => throw new RefusedException(
            $"There is no token: set {ApiToken.Admin.Variable} to the one in the venue's console link, "
            + "or name its data folder with --data."),
        var token when token.All(letter => char.IsBetween(letter, ' ', '~')) => token,
        _ => throw new RefusedException($"The token must be one line of ASCII text; check {ApiToken.Admin.Variable}."),
    };

    private async Task CallAsync(ParseResult given, ApiCall call, CancellationToken cancel)
    {
        var url = given.GetValue(_url) ?? Environment.GetEnvironmentVariable(UrlVariable) ?? DefaultUrl;
        var address = Address(url, call);
        using var http = new HttpClient(new SocketsHttpHandler
        {
            UseProxy = !address.IsLoopback,
            ConnectTimeout = TimeSpan.FromSeconds(10),
            SslOptions = _tls.Read(given, address.Host),
        });
        using var request = new HttpRequestMessage(call.Body is null ? HttpMethod.Get : HttpMethod.Post, address);
        if (!call.Path.StartsWith('/'))
            request.Headers.Authorization = new AuthenticationHeaderValue("Bearer", Token(given));
        if (call.Body is not null)
            request.Content = call.Body as HttpContent ?? JsonContent.Create(call.Body, options: Json);

        try
        {
            using var response = await http.SendAsync(request, cancel);
            var answer = await response.Content.ReadAsStringAsync(cancel);
            switch (response.IsSuccessStatusCode ? response.Content.Headers.ContentType?.MediaType : null)
            {
                case "application/json":
                    Printer.Print(JsonNode.Parse(answer), given.GetValue(_json), call.Columns);
                    break;
                case "text/csv":
                    Console.Write(answer);
                    break;
                case null when response.StatusCode == System.Net.HttpStatusCode.Unauthorized:
                    throw new RefusedException(
                        $"The venue refused the token; set {ApiToken.Admin.Variable} to the one in its console link, "
                        + "or name its data folder with --data.");
                default:
                    throw new RefusedException(Detail(answer, response));
            }
        }
        catch (Exception error) when (
            error is HttpRequestException or TaskCanceledException && !cancel.IsCancellationRequested)
        {
            throw new RefusedException(
                $"Cannot reach the venue at {url} ({error.GetBaseException().Message}); "
                + "start it, or check --url, --tls-ca and --tls-cert.");
        }
    }
}
