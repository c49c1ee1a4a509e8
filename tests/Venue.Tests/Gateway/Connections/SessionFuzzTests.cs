using Venue.Engine.Tests.Support;
using Venue.FixSpec;
using Venue.Hosting.Journals;
using Venue.Tests.Support;

namespace Venue.Tests.Gateway.Connections;

internal sealed class SessionFuzzTests
{
    private const string Time = "60=20260114-16:00:00";
    private const string Parties = "453=1|448=BRAVO|447=D|452=17";

    /// <summary>A sound message of each type that the venue reads. # stands for a small number.</summary>
    private static readonly string[] Samples =
    [
        $"D 11=o#|1=A1|21=1|55=TEST|54=1|38=5|40=2|44=50|59=0|111=2|{Time}",
        $"D 11=o#|21=1|55=TEST|54=2|38=3|40=4|44=50|99=50|59=6|126=20260115-12:00:00|{Time}",
        $"D 11=o#|21=1|55=CT|200=202603|54=2|38=3|40=2|44=80|59=6|432=20260120|{Time}",
        $"D 11=o#|21=1|55=TEST|54=2|38=2|40=1|{Time}",
        $"F 11=c#|41=o#|37=#|55=TEST|54=1|38=5|{Time}",
        $"G 11=o#|41=o#|21=1|55=TEST|54=1|38=7|40=2|44=51|{Time}",
        "H 11=o#|37=#|790=s|55=TEST|54=1",
        "AF 584=m|585=1|55=TEST|54=1",
        $"q 11=q#|530=1|55=TEST|54=1|{Time}",
        $"AN 710=p|724=0|{Parties}|1=A1|581=1|55=TEST|715=20260114|{Time}",
        $"AD 568=t|569=0|263=0|55=TEST|580=1|75=20260114|{Time}",
        $"AE 571=b#|487=0|856=0|828=1|570=N|55=TEST|32=10|31=50|75=20260114|{Time}|552=1|54=1|37=none|{Parties}|1=A1",
        $"AE 571=b#|572=#|487=1|856=2|828=1|570=N|55=TEST|32=10|31=50|75=20260114|{Time}|552=1|54=2|37=none",
        "V 262=m#|263=1|264=5|265=1|266=Y|267=2|269=0|269=2|146=2|55=TEST|55=CT|200=202603",
        "e 324=s#|55=CT|200=202603|263=1",
        "g 335=g#|336=CT|263=1",
        "x 320=l|559=0|55=CTH26",
        "c 320=d|321=0|55=DML|541=20260115",
        "j 45=1|372=8|380=0|58=no",
        "Q 37=1|17=1|127=A|55=TEST|54=1|38=1",
        "0 112=x", "1 112=x", "2 7=1|16=2", "3 45=1|373=1", "4 123=Y|36=1", "5 58=bye", "A 98=0|108=300",
    ];

    [Test]
    public void No_message_stops_the_venue_or_gets_an_answer_outside_the_dictionary(
        [Values] FixVersion version, [Seeds(1)] int seed)
    {
        var random = new Random(seed);
        using var venue = new TestVenue(config: "[journal]\ndurability = \"os\"", onDisk: true);
        var (witness, client) = (venue.LogOn("BRAVO"), venue.LogOn("ACME", version));
        var answered = new HashSet<string>();
        for (var round = 0; round < 1500; round++)
        {
            var sample = random.Pick(Samples).Split(' ');
            var fields = Mutate(random, sample[1].Replace("#", $"{round - random.Next(9)}"));
            try
            {
                if (!Exchange(client, sample[0], fields, answered))
                    client = venue.LogOn("ACME", version, "141=Y");
            }
            catch (Exception error)
            {
                var failure = venue.Host.Sequencer.Failure;
                Assert.Fail($"After 35={sample[0]}|{fields}: {(failure.IsCompleted ? failure.Result : error)}");
            }
        }

        Assert.That(answered, Is.SupersetOf(["8", "9", "3", "j", "W", "f"]));
        Assert.That(witness.Buy("last", 1, "TEST", 1).Drain().Exists(report => report.Has("11=last|150=0")));
        using var journal = new JournalInspector(venue.Settings.DataFolder);
        Assert.That(journal.Replay().First(), Does.Contain("they give what clients were told"));
    }

    private static string Mutate(Random random, string sample)
    {
        var fields = sample.Split('|').ToList();
        for (var left = random.Next(3); left > 0 && fields.Count > 0; left--)
        {
            var at = random.Next(fields.Count);
            var other = random.Pick(random.Pick(Samples).Split(' ')[1].Split('|'));
            if (random.Chance(65))
                fields[at] = $"{fields[at].Split('=')[0]}={random.Pick(Mutations.Awkward)}";
            else if (random.Chance(50))
                fields.RemoveAt(at);
            else
                fields.Insert(at, random.Chance(80) ? other : random.Pick(Mutations.Awkward));
        }

        return string.Join('|', fields);
    }

    /// <summary>Sends a message and reads all its answers. False if the session ended.</summary>
    private static bool Exchange(WireClient client, string type, string fields, HashSet<string> answered)
    {
        // A garbled message uses up no number, so a reset of the sequence follows each, and then a marker.
        var next = client.NextSeqNum + 2;
        client.SendRaw(
        [
            .. client.Frame(type, fields, client.NextSeqNum), .. client.Frame("4", $"36={next}", next - 1),
            .. client.Frame("1", $"112=after{next}", next),
        ]);
        client.NextSeqNum = next + 1;
        while (client.Next() is { } answer)
        {
            answered.Add(answer.Type);
            if (answer[112] == $"after{next}")
                return true;
        }

        return false;
    }
}
