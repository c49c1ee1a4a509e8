using Venue.Cli.Flags;

namespace Venue.Cli.Ctl;

internal static class AuditCommand
{
    private static readonly string[] Columns = ["number", "time", "operator", "status", "call", "body", "detail"];

    public static void Add(ApiCaller api) =>
        api.Add("audit", "List who took which operator action and when, newest first.", command =>
        {
            var name = command.Flag<string?>("--operator", "List only this operator's actions.", "NAME");
            var before = command.Flag<long?>("--before", "Show the next page: give the number printed as `next`.", "N");
            var limit = command.Flag<int?>("--limit", "The page size, from 1 to 500. Default: 100.", "N");
            return given => new ApiCall(
                ApiCall.Query(
                    "audit", ("operator", given.GetValue(name)), ("before", given.GetValue(before)),
                    ("limit", given.GetValue(limit))),
                Columns: Columns);
        });
}
