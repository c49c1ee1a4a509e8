using Venue.Tests.Support;

namespace Venue.Tests.Cli;

internal sealed class TrfCommandTests
{
    [Test]
    public void The_command_line_shows_each_step_with_no_venue_running()
    {
        const string Command = "trf price TMWOZ26 45.5 --date 2026-03-12 --close 14000 --sofr 3.65";

        Assert.That(CommandLine.Run($"{Command} --accrued 1100 --index 14020.125".Split(' ')).Output,
            Does.Match("funding days +3 ").And.Match("days to maturity +281 ").And.Match("price +12965.660 "));
        Assert.That(CommandLine.Run(Command.Split(' ')).Errors, Does.Contain("TMWO.ACCRUED for 2026-03-11"));
    }
}
