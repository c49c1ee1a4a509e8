using System.Security.Cryptography;
using System.Text;
using Venue.Runtime.Storage;
using Venue.Runtime.Text;

namespace Venue.Admin.Settings;

/// <summary>Where one of the venue's own two tokens comes from: the environment, else the data folder.</summary>
internal sealed record ApiToken(string Variable, string FileName)
{
    public static ApiToken Admin { get; } = new("VENUE_ADMIN_TOKEN", "admin-token");

    public static ApiToken ViewOnly { get; } = new("VENUE_VIEW_TOKEN", "view-token");

    public string? FromEnvironment => Given(Environment.GetEnvironmentVariable(Variable));

    public static string Draw() => RandomNumberGenerator.GetHexString(48, lowercase: true);

    public string? Find(string dataFolder) => FromEnvironment
        ?? (Path.Combine(dataFolder, FileName) is var path && File.Exists(path) ? Given(TextFile.Read(path)) : null);

    /// <summary>Without a data folder, a new token lasts as long as the process.</summary>
    public string FindOrCreate(string? dataFolder) =>
        dataFolder is null ? FromEnvironment ?? Draw() : Find(dataFolder) ?? Create(dataFolder);

    private static string? Given(string? text) => text?.Trim() is { Length: > 0 } token ? token : null;

    private string Create(string dataFolder)
    {
        var options = new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;

        var token = Draw();
        using (var file = new FileStream(Path.Combine(dataFolder, FileName), options))
        {
            file.Write(Encoding.ASCII.GetBytes(token + Environment.NewLine));
            file.Flush(flushToDisk: true);
        }

        Folders.Sync(dataFolder);
        return token;
    }
}
