using System.Text.Json;
using Venue.Admin.Routes;
using Venue.Hosting.Configuration;
using Venue.Hosting.Startup;
using Venue.Runtime.Text;

namespace Venue.Cli.Commands;

internal static class ProductsCommand
{
    public static readonly string[] ProductColumns =
        ["symbol", "name", "front", "books", "phase", "nextPhase", "nextChange"];
    public static readonly string[] BookColumns =
        ["symbol", "tick", "firstNotice", "lastTrade", "phase", "nextPhase", "nextChange"];

    public static Command Create()
    {
        var command = new Command(
            "products", "Show what is listed, its phase and its next change. Needs no running venue.");
        var product = command.Operand<string?>("product", "Show this product's books.", optional: true);
        var config = command.Config();
        var clock = command.Flag<string?>(
            "--clock", "As at this time, such as 2026-01-14T09:50:00-05:00; default: now.", "TIME");
        var json = command.Flag<bool>("--json", "Print JSON, with every field.");
        command.SetAction(given =>
        {
            var time = given.GetValue(clock);
            var settings = ConfigFile.Read(given.GetValue(config));
            var exchange = Preview.Of(settings with { Clock = time is null ? null : TimeText.Parse(time) });
            var symbol = given.GetValue(product)?.ToUpperInvariant();
            object rows = symbol is null ? ProductRoutes.Products(exchange) : ProductRoutes.Instruments(exchange, symbol);
            var answer = JsonSerializer.SerializeToNode(rows, JsonSerializerOptions.Web);
            Printer.Print(answer, given.GetValue(json), symbol is null ? ProductColumns : BookColumns);
        });
        return command;
    }
}
