using Venue.Admin.Audit;
using Venue.Admin.Settings;
using Venue.Engine.Values;
using Venue.Hosting.Configuration;
using Venue.Runtime.Storage;

namespace Venue.Hosting.Startup;

/// <summary>Who may use the HTTP port, and the record of what they did. Both outlast a reset.</summary>
internal sealed record OperatorAccess(Operator Admin, Operator Viewer, IReadOnlyList<Operator> Named, AuditTrail Audit)
{
    public IReadOnlyList<Operator> All => [Admin, Viewer, .. Named];

    public static OperatorAccess Open(VenueSettings settings, DataFolder? folder)
    {
        var access = new OperatorAccess(
            Operator.Admin(settings.Token ?? ApiToken.Admin.FindOrCreate(folder?.Path)),
            Operator.Viewer(ApiToken.ViewOnly.FindOrCreate(folder?.Path)),
            settings.Operators,
            folder is null ? AuditTrail.InMemory() : AuditTrail.In(folder.Path));
        return access.All.GroupBy(each => each.Token).FirstOrDefault(holders => holders.Count() > 1) is { } sharing
            ? throw new RefusedException(
                $"The operators {string.Join(" and ", sharing)} have the same token; give each their own, in "
                + $"{ApiToken.Admin.Variable}, {ApiToken.ViewOnly.Variable} or [[operator]].")
            : access;
    }
}
