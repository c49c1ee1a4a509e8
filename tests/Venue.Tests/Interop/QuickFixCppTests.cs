using System.ComponentModel;
using System.Diagnostics;
using Venue.FixSpec;
using Venue.Tests.Support;

namespace Venue.Tests.Interop;

internal sealed class QuickFixCppTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    [Test]
    public void QuickFIX_Cpp_trades_is_killed_and_recovers_the_fill_that_it_missed()
    {
        using var venue = new TestVenue();
        var program = Compile(venue.Folder);
        var settings = Settings(venue);
        var buyer = venue.LogOn("BUYER");
        using (var first = new Initiator(program, settings))
        {
            first.WaitFor("logon");
            first.Order("s 2 5 50");
            first.WaitFor("|11=s|", "|150=0|");
            buyer.Buy("b1", 2, "TEST", 50).ExpectOnly("150=0", "150=F");
            first.WaitFor("|11=s|", "|150=F|", "|151=3|");
        }

        buyer.Buy("b2", 3, "TEST", 50).ExpectOnly("150=0", "150=F");

        using var second = new Initiator(program, settings);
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

    private static string Compile(ScratchFolder folder)
    {
        var probe = folder.Write("probe.cpp", "#include <quickfix/FixValues.h>\n");
        if (!RunCompiler("-E", probe, "-o", folder["probe.ii"]).HasSucceeded)
            Assert.Ignore("This test needs g++ and QuickFIX C++: apt-get install g++ libquickfix-dev.");

        var source = Path.Combine(AppContext.BaseDirectory, "Interop", "initiator.cpp");
        var (hasSucceeded, errors) = RunCompiler(source, "-o", folder["initiator"], "-lquickfix", "-pthread");
        Assert.That(hasSucceeded, errors);
        return folder["initiator"];
    }

    private static (bool HasSucceeded, string Errors) RunCompiler(params string[] arguments)
    {
        try
        {
            var start = new ProcessStartInfo("g++", ["-std=c++14", "-w", .. arguments])
            {
                RedirectStandardError = true
            };
            using var compiler = Process.Start(start);
            var errors = compiler.StandardError.ReadToEnd();
            compiler.WaitForExit();
            return (compiler.ExitCode == 0, errors);
        }
        catch (Win32Exception missing)
        {
            return (false, missing.Message);
        }
    }

    /// <summary>The compiled program. Disposal kills it, so that it sends no Logout.</summary>
    private sealed class Initiator(string program, string settings) : IDisposable
    {
        private readonly Process _process = Process.Start(
            new ProcessStartInfo(program, [settings]) { RedirectStandardInput = true, RedirectStandardOutput = true });

        public void Order(string line) => _process.StandardInput.WriteLine(line);

        public void WaitFor(params string[] parts)
        {
            string? line;
            do
            {
                line = _process.StandardOutput.ReadLineAsync().WaitAsync(Patience).Result;
                Assert.That(line, Is.Not.Null.And.Not.StartWith("reject"));
            }
            while (!parts.All(line.Contains));
        }

        public void Dispose()
        {
            _process.Kill();
            _process.WaitForExit();
            _process.Dispose();
        }
    }
}
