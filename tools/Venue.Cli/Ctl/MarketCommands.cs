using Venue.Admin.Routes;
using Venue.Cli.Flags;
using Venue.Cli.Printing;

namespace Venue.Cli.Ctl;

/// <summary>The clock, the listings, books and halts.</summary>
internal static class MarketCommands
{
    public static void Add(ApiCaller api)
    {
        api.Add("clock", "Show venue time, advance a simulated clock, or set its speed.", command =>
        {
            var time = command.Operand<string?>(
                "time",
                "Where to advance to: 09:55, 2026-01-14T10:10:00-05:00, a step such as +1m, or next, for the next "
                + "change of phase or price window.", optional: true);
            var product = command.Operand<string?>("product", "After next: look only at this product.", optional: true);
            var speed = command.Flag<double?>(
                "--speed", "The speed as a multiple of real time; 0 pauses the clock.", "N");
            var leap = command.Flag<bool>(
                "--accept-leap", "Follow the host's clock after it has jumped. This cannot be undone.");
            return given =>
            {
                var target = given.GetValue(time) is { } first ? $"{first} {given.GetValue(product)}".TrimEnd() : null;
                var change = new ClockChange(target, given.GetValue(speed), given.GetValue(leap));
                return new ApiCall("clock", change == new ClockChange() ? null : change);
            };
        });
        api.Add("products", "List the products, with their phases.", command =>
        {
            var page = new PageFlags(command);
            return given =>
                new ApiCall(ApiCall.Query("products", page.Query(given)), Columns: CatalogueColumns.Products);
        });
        api.Add("instruments", "List the books, with their dates and phases.", command =>
        {
            var product = command.Operand<string?>("product", "List only this product.", optional: true);
            var page = new PageFlags(command);
            return given => new ApiCall(
                ApiCall.Query("instruments", page.Query(given, given.GetValue(product))),
                Columns: CatalogueColumns.Books);
        });
        api.Add("book", "Show a book's price levels.", command =>
        {
            var symbol = command.Operand<string>("symbol", "The book, such as TEST or CTH26.");
            var depth = command.Flag<int?>("--depth", "The number of levels on each side. Default: all.", "N");
            return given =>
                new ApiCall(
                    ApiCall.Query($"books/{ApiCall.Escape(given.GetValue(symbol))}", ("depth", given.GetValue(depth))));
        });
        api.Add(
            "reload",
            "Reload the catalogue files.",
            _ => _ => new ApiCall("catalogue", new { }, CatalogueColumns.Products));
        AddHalts(api);
    }

    private static void AddHalts(ApiCaller api)
    {
        api.Add("halts", "List the halted products.", _ => _ => new ApiCall("halts"));
        api.Add("halt", "Halt a product or a halt group.", command =>
        {
            var (product, group) = Scope(command);
            var resumes = command.Flag<string?>(
                "--resumes",
                "When trading resumes: today means 10 minutes after the halt began, and next-day means at the next "
                + "business day's open. Default: at `venue ctl resume`.",
                "today|next-day")
                .AcceptOnlyFromAmong("today", "next-day");
            var began = command.Flag<string?>(
                "--began", "The time at which the stock market's halt began. Default: now.", "TIME");
            return given => new ApiCall("halts", new HaltRequest(
                given.GetValue(group), given.GetValue(product),
                given.GetValue(resumes) is { } when ? when == "today" : null, given.GetValue(began)));
        });
        api.Add("resume", "Resume trading in a halted product or halt group now.", command =>
        {
            var (product, group) = Scope(command);
            return given =>
                new ApiCall("resumptions", new ResumeRequest(given.GetValue(group), given.GetValue(product)));
        });
    }

    private static (Argument<string?> Product, Option<string?> Group) Scope(Command command) => (
        command.Operand<string?>("product", "The product or halt group, such as CT or us-equity.", optional: true),
        command.Flag<string?>("--group", "A halt group, such as us-equity, instead of a product.", "NAME"));
}
