using System.Text.Json;
using Venue.Admin.Routes;
using Venue.Cli.Flags;
using Venue.Cli.Printing;
using Venue.Hosting.Startup;
using Venue.Runtime.Text;

namespace Venue.Cli.Commands;

internal static class ProductsCommand
{
    public static Command Create()
    {
        var command = new Command(
            "products",
            "List the products with their trading phases and next phase changes. It needs no running venue.");
        var product = command.Operand<string?>("product", "List the books of this product instead.", optional: true);
        var config = command.Config();
        var clock = command.Flag<string?>(
            "--clock", "Show the state at this time, such as 2026-01-14T09:50:00-05:00. Default: now.", "TIME");
        var flags = new PageFlags(command);
        var json = command.Flag<bool>("--json", "Print JSON, with every field.");
        command.SetAction(given =>
        {
            var time = given.GetValue(clock);
            var settings = ConfigArgument.Read(given.GetValue(config));
            var exchange = Preview.Of(settings with { Clock = time is null ? null : TimeText.Parse(time) });
            var symbol = given.GetValue(product);
            var page = flags.Read(
                given, exchange.Markets.FindMarket(symbol ?? "") is null ? symbol?.ToUpperInvariant() : symbol);
            object rows = symbol is null
                ? page.Read(exchange, ProductRoutes.Products)
                : page.Read(exchange, ProductRoutes.Instruments);
            var answer = JsonSerializer.SerializeToNode(rows, JsonSerializerOptions.Web);
            Printer.Print(
                answer, given.GetValue(json), symbol is null ? CatalogueColumns.Products : CatalogueColumns.Books);
        });
        return command;
    }
}
