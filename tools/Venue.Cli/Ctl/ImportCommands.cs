using Venue.Admin.Views;
using Venue.Cli.Flags;
using Venue.Runtime.Text;

namespace Venue.Cli.Ctl;

/// <summary>Imports, fixings and the conversion parameters that follow from them.</summary>
internal static class ImportCommands
{
    public static void Add(ApiCaller api)
    {
        api.Add("import", "Import a CSV file. If any row is invalid, nothing is imported.", command =>
        {
            var kind = command.Operand<string>(
                "kind", "What the file holds: instruments, fixings, prices, positions or sub-accounts.");
            var file = command.Operand<string>("file", "The CSV file.");
            var flags = new ImportFlags(command);
            return given => new ApiCall(
                ApiCall.Query(
                    $"imports/{ApiCall.Escape(given.GetValue(kind))}",
                    ("dates", given.GetValue(flags.Dates)), ("decimal", given.GetValue(flags.Decimal)),
                    ("series", given.GetValue(flags.Series))),
                new ByteArrayContent(TextFile.ReadBytes(given.GetRequiredValue(file))));
        });
        api.Add("fixing", "Load or correct one fixing.", command =>
        {
            var series = command.Operand<string>("series", "The series, such as SOFR, M1WO, M1WO.EU or TMWO.ACCRUED.");
            var date = command.Operand<string>("date", "The date of the fixing, such as 2026-03-11.");
            var value = command.Operand<string>(
                "value", "A rate in percent, a level in index points, or `none` if no rate was published.");
            return given => new ApiCall("fixings", new FixingView(
                given.GetRequiredValue(series), Options.Date(given.GetRequiredValue(date)).GetValueOrDefault(),
                given.GetRequiredValue(value) is var text && text == "none" ? null : Options.Number(text, "value")));
        });
        api.Add("fixings", "List the latest fixing of each series, or every fixing of one series.", command =>
        {
            var series = command.Operand<string?>("series", "The series, such as SOFR.", optional: true);
            return given => new ApiCall(ApiCall.Query("fixings", ("series", given.GetValue(series))));
        });
        api.Add("trf", "Show the day's conversion parameters of the total return futures.", command =>
        {
            var product = command.Operand<string?>("product", "Show only this product.", optional: true);
            return given => new ApiCall(ApiCall.Query("trf", ("product", given.GetValue(product))));
        });
    }
}
