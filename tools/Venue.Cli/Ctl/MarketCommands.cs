using Venue.Admin.Routes;
using Venue.Cli.Commands;

namespace Venue.Cli.Ctl;

/// <summary>The clock, the listings, books and halts.</summary>
internal static class MarketCommands
{
    public static void Add(ApiCaller api)
    {
        api.Add("clock", "Show venue time, move a simulated clock forward, or set its speed.", command =>
        {
            var time = command.Operand<string?>("time", "Such as 2026-01-14T10:10:00-05:00.", optional: true);
            var speed = command.Flag<double?>("--speed", "1 is real speed; 0 stands still.", "N");
            var leap = command.Flag<bool>("--accept-leap", "Follow the host's clock after it has leapt. It cannot be undone.");
            return given => new ClockChange(given.GetValue(time), given.GetValue(speed), given.GetValue(leap)) is var change
                && change == new ClockChange()
                ? new ApiCall("clock")
                : new ApiCall("clock", change);
        });
        api.Add("products", "List the products, with their phases.", command =>
        {
            var page = new PageFlags(command);
            return given => new ApiCall(ApiCall.Query("products", page.Query(given)), Columns: ProductsCommand.ProductColumns);
        });
        api.Add("instruments", "List the books, with their dates and phases.", command =>
        {
            var product = command.Operand<string?>("product", "Only this product's.", optional: true);
            var page = new PageFlags(command);
            return given => new ApiCall(
                ApiCall.Query("instruments", page.Query(given, given.GetValue(product))), Columns: ProductsCommand.BookColumns);
        });
        api.Add("book", "Show a book's price levels.", command =>
        {
            var symbol = command.Operand<string>("symbol", "Such as TEST or CTH26.");
            var depth = command.Flag<int?>("--depth", "Levels on each side; default: all.", "N");
            return given => new ApiCall(ApiCall.Query($"books/{ApiCall.Escape(given.GetValue(symbol))}", ("depth", given.GetValue(depth))));
        });
        api.Add("reload", "Read the catalogue files again.", _ => _ => new ApiCall("catalogue", new { }, ProductsCommand.ProductColumns));
        AddHalts(api);
    }

    private static void AddHalts(ApiCaller api)
    {
        api.Add("halts", "List the halted products.", _ => _ => new ApiCall("halts"));
        api.Add("halt", "Halt a product or a group, until resumed unless --resumes says otherwise.", command =>
        {
            var (product, group) = Scope(command);
            var resumes = command.Flag<string?>("--resumes", "today: 10 minutes after it began. next-day: at the next open.", "today|next-day")
                .AcceptOnlyFromAmong("today", "next-day");
            var began = command.Flag<string?>("--began", "When the stock market's halt began; default: now.", "TIME");
            return given => new ApiCall("halts", new HaltRequest(
                given.GetValue(group), given.GetValue(product), given.GetValue(resumes) is { } when ? when == "today" : null, given.GetValue(began)));
        });
        api.Add("resume", "End the halt of a product or a group now.", command =>
        {
            var (product, group) = Scope(command);
            return given => new ApiCall("resumptions", new ResumeRequest(given.GetValue(group), given.GetValue(product)));
        });
    }

    private static (Argument<string?> Product, Option<string?> Group) Scope(Command command) => (
        command.Operand<string?>("product", "Such as CT.", optional: true),
        command.Flag<string?>("--group", "A halt group, such as us-equity.", "NAME"));
}
