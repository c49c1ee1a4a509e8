using Venue.Runtime.Cluster;

namespace Venue.Tests.Runtime.Cluster;

internal sealed class ServerVersionTests
{
    [TestCase("2.9.10", ExpectedResult = true)]
    [TestCase("2.10.22", ExpectedResult = true)]
    [TestCase("2.10.23", ExpectedResult = false)]
    [TestCase("2.11.0-RC.1", ExpectedResult = false)]
    public bool A_server_that_does_not_sync_its_replication_log_gets_a_warning(string version) =>
        StreamRequirements.WarningFor(version)?.Contains("2.10.23 or later") == true;
}
