using Venue.Admin.Routes;
using Venue.Traders;

namespace Venue.Tests.Traders;

internal sealed class ShowTests
{
    [TestCase("tas", @"at -?0\.0\d from the settlement(.|\n)*14:15:00  CTH26.TAS  the trade's final price is \d")]
    [TestCase("tamm", @"10:31:00  CTH26.TAMM  the marker of CTH26 is \d.*\n.*final price is \d")]
    [TestCase("halt", @"11:00:00  USSH26  the stock market halts(.|\n)*11:10:00  USSH26  (uncrossed|the halt ended)")]
    [TestCase(
        "total-return", @"preliminary price is 1\d{4}(.|\n)*17:30:00  TMWOZ26  the trade's final price is 1\d{4}")]
    [TestCase("switch", @"ratio of 0.87204(.|\n)*YOU: \+100 becomes \+87 FIDH26")]
    public async Task A_show_tells_of_its_event(string name, string told)
    {
        var show = Shows.ByName[name];
        await using var demo =
            await Demo.StartAsync(show, fixPort: 0, httpPort: 0, speed: 0, seed: 1, allowsFaults: false);
        var ring = demo.Venue.Sequencer;
        var narrator = new Narrator(show);
        List<string> lines = [];

        foreach (var cue in show.Cues)
        {
            await ring.CallAsync(core => ClockRoutes.MoveTo(core, ring.Clock, cue.Time));
            lines.AddRange(await ring.CallAsync(narrator.Look));
        }

        Assert.That(string.Join('\n', lines), Does.Match(told).And.Not.Contain("refused"));
    }
}
