using System.Net;
using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.Hosting.Configuration;
using Venue.Tests.Support;

namespace Venue.Tests.Hosting.Configuration;

internal sealed class ConfigFileTests
{
    [TestCase("comp_id = 'V'\nfix_prot = 1", 2, "fix_port")]
    [TestCase("[[session]]\ncomp_id = 'A'\npasword = 'x'", 3, "password")]
    [TestCase("[limits]\nconections = 1", 2, "connections")]
    [TestCase("fix_port = 70000", 1, "65535")]
    [TestCase("fix_port = []", 1, "at least one port")]
    [TestCase("always_open = 'yes'", 1, "true or false")]
    [TestCase("\ncomp_id = 'V", 2, "")]
    [TestCase("[[session]]\nfirm = 'A'", 1, "comp_id")]
    [TestCase("[[session]]\ncomp_id = 'A'\nversion = 'FIX.4.1'", 3, "FIX.4.4")]
    [TestCase("[[session]]\ncomp_id = 'A'\nrole = 'admin'", 3, "drop-copy")]
    [TestCase("[[session]]\ncomp_id = 'A'\n[[session]]\ncomp_id = 'A'", 4, "listed twice")]
    [TestCase("[[session]]\ncomp_id = 'A'\npassword_env = 'VENUE_NEVER_SET'", 3, "set the environment variable")]
    [TestCase("[[operator]]\nname = 'ann'", 1, "either token or token_env")]
    [TestCase("[[operator]]\nname = 'ann'\ntoken = 'short'", 3, "at least 16")]
    [TestCase("[[operator]]\nname = 'Admin'\ntoken = '0123456789abcdef'", 2, "name of another token")]
    [TestCase(
        "operator = [{ name = 'a', token = '0123456789abcdef' },\n{ name = 'b', token = '0123456789abcdef' }]", 2,
        "same token as a")]
    public void A_mistake_names_the_file_the_line_and_what_to_write(string toml, int line, string advice)
    {
        var error = Assert.Throws<RefusedException>(() => Read(toml));

        Assert.That(error.Message, Does.Match($@"venue\.toml\D+{line}\D").And.Contain(advice).And.Not.Contain("\n"));
    }

    [TestCase("", false)]
    [TestCase("session = [{ comp_id = 'A', password = 'x' }, { comp_id = 'B' }]", false)]
    [TestCase("session = [{ comp_id = 'A', password = 'x' }]", true)]
    [TestCase("allow_unauthenticated = true", true)]
    public void Binding_beyond_loopback_needs_passwords_or_consent(string toml, bool isAllowed)
    {
        var settings = Read(toml) with { Bind = IPAddress.Any };

        Assert.That(settings.CheckExposure, isAllowed ? Throws.Nothing : Throws.TypeOf<RefusedException>());
    }

    [Test]
    public void Listing_a_session_ends_dynamic_sessions()
    {
        using var venue = new TestVenue(config: "comp_id = 'X'\n[[session]]\ncomp_id = 'ACME'");

        venue.Connect("STRANGER").SendLogon().Expect("35=5");
        venue.Connect("ACME", FixVersion.Fix42).SendLogon().Expect("35=5");
        venue.Connect("ACME").SendLogon().Expect("35=A|49=X");
    }

    private static VenueSettings Read(string toml)
    {
        using var folder = new ScratchFolder();
        return ConfigFile.Read(folder.Write("venue.toml", toml));
    }
}
