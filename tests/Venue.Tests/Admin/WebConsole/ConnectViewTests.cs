using System.Diagnostics;
using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json.Nodes;
using Microsoft.Playwright;
using Venue.Tests.Support;

namespace Venue.Tests.Admin.WebConsole;

internal sealed class ConnectViewTests : ConsoleTest
{
    private const string JsPureFixClient = """
        require('reflect-metadata');
        const { AsciiSession, SessionLauncher } = require('jspurefix');
        class Client extends AsciiSession {
          onReady() {
            this.send('D', {
              ClOrdID: 'a', Instrument: { Symbol: 'TEST' }, Side: '1', OrderQtyData: { OrderQty: 5 }, OrdType: '2',
              Price: 50, TransactTime: new Date(),
            });
          }
          onApplicationMsg(type, view) { process.stdout.write(`report ${type} ${view.getString(150)}`, process.exit); }
          onLogon() { return true; }
          onDecoded() {}
          onEncoded() {}
          onStopped() { process.exit(1); }
        }
        class Launcher extends SessionLauncher {
          makeFactory() { return { makeSession: config => new Client(config) }; }
        }
        new Launcher(require(process.argv[2]), null).exec();
        setTimeout(process.exit, 60000);
        """;

    private ILocator Settings => Page.Locator("pre");

    [Test]
    public async Task The_first_page_leads_to_settings_with_which_a_stock_engine_logs_on()
    {
        using var venue = new TestVenue(config: "comp_id = 'EXCH'");
        await Page.Context.GrantPermissionsAsync(["clipboard-read", "clipboard-write"]);
        await Open(venue);
        await Expect(Page.Locator(".strip"))
            .ToContainTextAsync($"127.0.0.1:{venue.Host.FixPort}, with TargetCompID EXCH and any");

        await Page.GetByText("Connect your FIX client").ClickAsync();
        await Panel("Settings").GetByLabel("SenderCompID").FillAsync("COPIED");
        await Expect(Panel("Your client")).ToContainTextAsync("COPIED is not logged on.");
        await Press("Settings", "Copy");
        await Expect(Page.Locator("#notice")).ToHaveTextAsync("Copied the settings for QuickFIX/n.");
        using var engine = LogOn(venue, await Page.EvaluateAsync<string>("navigator.clipboard.readText()"));

        await Expect(Panel("Your client")).ToContainTextAsync("COPIED is logged on.");
    }

    [Test]
    public async Task The_settings_for_a_venue_in_memory_reset_the_numbers_that_it_would_forget()
    {
        using var venue = new TestVenue(with: settings => settings.InMemory());
        await Open(venue, "connect");

        await Expect(Settings).ToContainTextAsync("ResetOnLogon=Y");
    }

    [Test]
    public async Task The_console_works_over_TLS_and_so_do_its_settings()
    {
        using var files = new ScratchFolder();
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var (request, names) =
            (new CertificateRequest("CN=venue", key, HashAlgorithmName.SHA256), new SubjectAlternativeNameBuilder());
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());

        // QuickFIX/n refuses a certificate that is not marked for server authentication.
        request.CertificateExtensions.Add(
            new X509EnhancedKeyUsageExtension([new Oid("1.3.6.1.5.5.7.3.1")], critical: false));
        using var certificate = request.CreateSelfSigned(
            DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        var pem = files.Write("venue.crt", certificate.ExportCertificatePem());
        using var venue = new TestVenue(
            config: $"[tls]\ncertificate = '{pem}'\nkey = "
                + $"'{files.Write("venue.key", key.ExportPkcs8PrivateKeyPem())}'");
        await Page.GotoAsync($"https://127.0.0.1:{venue.Host.HttpPort}/#token={TestVenue.Token}");
        await Page.GetByText("Connect your FIX client").ClickAsync();
        await Expect(Settings).ToContainTextAsync("SSLEnable=Y");

        using var engine = LogOn(venue, (await Settings.InnerTextAsync()).Replace("=venue.crt", $"={pem}"));

        await Expect(Panel("Your client")).ToContainTextAsync("CLIENT1 is logged on.");
        await Show("book/TEST");
        await Panel("Ticket").GetByLabel("Price").FillAsync("99");
        await Press("Ticket", "Buy");
        await ExpectRow("Ladder", "1 99.00");
    }

    [Test]
    public async Task QuickFIX_Cpp_trades_with_the_settings_as_they_are_shown()
    {
        using var venue = new TestVenue();
        await Open(venue, "connect");
        await Panel("Settings").GetByLabel("Engine").SelectOptionAsync("QuickFIX C++");
        await Expect(Settings).ToContainTextAsync("StartTime");
        StockInitiator.WriteDictionary(venue.Folder, "FIX44.xml");

        using var engine = new CppInitiator(venue.Folder.Write("client.cfg", await Settings.InnerTextAsync()));

        engine.WaitFor("logon");
        engine.Order("a 1 5 50");
        engine.WaitFor("|11=a|", "|150=0|");
    }

    [Test]
    public async Task Jspurefix_trades_with_the_settings_as_they_are_shown()
    {
        var node = Programs.Find("node");
        var places = (Environment.GetEnvironmentVariable("NODE_PATH") ?? "").Split(Path.PathSeparator);
        if (node is null || !places.Any(place => Directory.Exists(Path.Combine(place, "jspurefix"))))
            Assert.Ignore("This test needs Node.js, and jspurefix in a folder that NODE_PATH names.");

        using var venue = new TestVenue();
        await Open(venue, "connect");
        await Panel("Settings").GetByLabel("Engine").SelectOptionAsync("jspurefix");
        await Expect(Settings).ToContainTextAsync("qf44");
        var settings = venue.Folder.Write("client.json", await Settings.InnerTextAsync());
        var script = venue.Folder.Write("client.js", JsPureFixClient);

        using var engine = Process.Start(new ProcessStartInfo(node, [script, settings])
        {
            WorkingDirectory = venue.Folder.Path,
            RedirectStandardOutput = true,
        });

        Assert.That(await engine.StandardOutput.ReadToEndAsync(), Does.Contain("report 8 0"));
    }

    [Test]
    public async Task A_listed_session_fixes_the_names_and_the_version_for_every_engine()
    {
        using var venue = new TestVenue(
            config: "[[session]]\ncomp_id = 'ACME'\nversion = 'FIX.5.0SP2'\npassword = 'hush-hush'", onDisk: true);
        await Open(venue, "connect");

        await Expect(Panel("Connection").Locator("dd")).ToHaveTextAsync(
        [
            "127.0.0.1", $"{venue.Host.FixPort}", "VENUE", "ACME", "FIX.5.0SP2",
            "Required; ask the venue's operator for it", "Off",
            "Kept between logons",
        ]);
        Assert.That(venue.Get("connection").ToJsonString(), Does.Not.Contain("hush"));

        await Choose("QuickFIX/J");
        await Expect(Settings)
            .ToContainTextAsync(
                "BeginString=FIXT.1.1 DefaultApplVerID=FIX.5.0SP2 SenderCompID=ACME TargetCompID=VENUE");
        await Choose("QuickFIX C++");
        await Expect(Settings).ToContainTextAsync(
            "ResetOnLogon=Y TransportDataDictionary=FIXT11.xml AppDataDictionary=FIX50SP2.xml StartTime=00:00:00 "
                + "EndTime=00:00:00");
        await Choose("jspurefix");
        var json = JsonNode.Parse(await Settings.InnerTextAsync());
        Assert.That(
            $"{json["application"]["dictionary"]} {json["application"]["tcp"]["port"]} "
                + $"{json["Logon"]["DefaultApplVerID"]}",
            Is.EqualTo($"qf50sp2 {venue.Host.FixPort} 9"));

        Task Choose(string engine) => Panel("Settings").GetByLabel("Engine").SelectOptionAsync(engine);
    }

    private static StockInitiator LogOn(TestVenue venue, string settings) => new(new QuickFix.SessionSettings(
        new StringReader(
            settings.Replace("=FIX44.xml", $"={StockInitiator.WriteDictionary(venue.Folder, "FIX44.xml")}"))));
}
