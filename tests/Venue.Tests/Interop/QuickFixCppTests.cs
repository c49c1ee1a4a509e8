using Venue.FixSpec;
using Venue.Tests.Support;

namespace Venue.Tests.Interop;

internal sealed class QuickFixCppTests
{
    [Test]
    public void QuickFIX_Cpp_trades_is_killed_and_recovers_the_fill_that_it_missed()
    {
        using var venue = new TestVenue();
        var settings = Settings(venue);
        var buyer = venue.LogOn("BUYER");
        using (var first = new CppInitiator(settings))
        {
            first.WaitFor("logon");
            first.Order("s 2 5 50");
            first.WaitFor("|11=s|", "|150=0|");
            buyer.Buy("b1", 2, "TEST", 50).ExpectOnly("150=0", "150=F");
            first.WaitFor("|11=s|", "|150=F|", "|151=3|");
        }

        buyer.Buy("b2", 3, "TEST", 50).ExpectOnly("150=0", "150=F");

        using var second = new CppInitiator(settings);
        second.WaitFor("|43=Y|", "|11=s|", "|150=F|", "|151=0|");
        second.Order("next 1 1 49");
        second.WaitFor("|11=next|", "|150=0|");
    }

    private static string Settings(TestVenue venue)
    {
        using var stock = new StreamReader(typeof(FixDictionaries).Assembly.GetManifestResourceStream("FIX44.xml"));

        // The engine's day starts half a day from now, so that its own reset cannot fall inside the test.
        var dayStart = $"{DateTime.UtcNow.AddHours(12):HH:mm:ss}";
        return venue.Folder.Write("initiator.cfg", $"""
            [DEFAULT]
            ConnectionType=initiator
            ReconnectInterval=1
            FileStorePath={venue.Folder["store"]}
            [SESSION]
            BeginString=FIX.4.4
            SenderCompID=CPP
            TargetCompID=VENUE
            SocketConnectHost=127.0.0.1
            SocketConnectPort={venue.Host.FixPort}
            HeartBtInt=300
            LogonTimeout=60
            StartTime={dayStart}
            EndTime={dayStart}
            DataDictionary={venue.Folder.Write("FIX44.xml", stock.ReadToEnd())}

            """);
    }
}
