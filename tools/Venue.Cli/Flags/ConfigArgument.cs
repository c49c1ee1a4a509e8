using Venue.Engine.Values;
using Venue.FixSpec.Names;
using Venue.Hosting.Configuration;
using Venue.Runtime.Text;

namespace Venue.Cli.Flags;

/// <summary>The configuration file that a command line names.</summary>
internal static class ConfigArgument
{
    /// <summary>A QuickFIX settings file is refused, once the configuration that matches it is printed.</summary>
    public static VenueSettings Read(string? path, UserDictionary? further = null)
    {
        if (path is null)
            return new VenueSettings();

        var text = TextFile.Read(path);
        if (QuickFixSettings.Parse(text) is not { } theirs)
            return ConfigFile.Parse(path, text, further);

        Console.Write(MatchingConfig.For(theirs));
        throw new RefusedException(
            $"{path} is a QuickFIX settings file, and the venue's configuration is TOML; save the matching sessions "
            + "above as venue.toml, or run `venue simulate`, which needs no configuration.");
    }
}
