using System.Text;
using Venue.Engine.Tests.Support;
using Venue.Engine.Values;
using Venue.Runtime.Imports;
using Venue.Tests.Support;

namespace Venue.Tests.Runtime.Imports;

internal sealed class ImportFuzzTests
{
    private static readonly (ImportKind Kind, string Csv)[] Samples =
    [
        (ImportKind.Fixings, "series,date,value\nSOFR,2026-03-10,3.65\nM1WO,2026-03-10,14000.25\n"),
        (ImportKind.Fixings, "Date;SOFR;M1WO\r\n13.03.2026;3,65;14.000,25\r\n16.03.2026;;14.001\r\n"),
        (ImportKind.Prices, "symbol,price\nCTK26,78.25\nUSSH26,\"20,000\"\n"),
        (ImportKind.Positions, "firm,account,symbol,quantity,price\nACME,#,CTK26,(200),78\nBRAVO,#,TMWOZ26,5,\n"),
        (ImportKind.SubAccounts, "firm,account,sub-account,symbol,quantity\nACME,A,x,CTN26,5\nACME,A,y,CTN26,-5\n"),
    ];

    [Test]
    public void Any_file_is_imported_or_refused_and_what_was_imported_replays([Seeds(3)] int seed)
    {
        var (random, disk, imported) = (new Random(seed), new SimulatedDisk(), 0);
        var venue = new SimulatedVenue(disk);
        for (var round = 0; round < 2000; round++)
        {
            var (kind, csv) = random.Pick(Samples);
            var cells = csv.Replace("#", $"A{round}").Split(',')
                .Select(cell => random.Chance(8) ? random.Pick(Mutations.Awkward) : cell);
            var encoding = random.Pick(Encoding.UTF8, Encoding.UTF8, Encoding.Unicode, Encoding.Latin1);
            byte[] file = [.. encoding.Preamble, .. encoding.GetBytes(string.Join(',', cells))];
            file = random.Chance(60) ? random.Mutate(file) : file;
            try
            {
                venue.Core.Execute(
                    CsvImport.Read(
                        kind, file, new(), venue.Exchange.Markets.Catalogue, new(venue.Exchange.Markets)).Command);
                imported++;
            }
            catch (Exception error)
            {
                Assert.That(error, Is.TypeOf<RefusedException>(), $"{kind}: {Convert.ToHexString(file)}");
            }
        }

        venue.Core.Commit();
        Assert.That(imported, Is.InRange(100, 1900));
        Assert.That(VisibleState.Of(new SimulatedVenue(disk).Exchange), Is.EqualTo(VisibleState.Of(venue.Exchange)));
    }
}
