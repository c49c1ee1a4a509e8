using System.Security.Cryptography;
using System.Text;
using Venue.Runtime.Storage;
using Venue.Runtime.Text;

namespace Venue.Admin.Settings;

/// <summary>The API's token: from the environment, else from the data folder.</summary>
internal static class AdminToken
{
    public const string Variable = "VENUE_ADMIN_TOKEN";
    public const string FileName = "admin-token";

    public static string? FromEnvironment => Environment.GetEnvironmentVariable(Variable)?.Trim() is { Length: > 0 } token ? token : null;

    public static string? Find(string dataFolder) => FromEnvironment
        ?? (Path.Combine(dataFolder, FileName) is var path && File.Exists(path) && TextFile.Read(path).Trim() is { Length: > 0 } kept ? kept : null);

    public static string Draw() => RandomNumberGenerator.GetHexString(48, lowercase: true);

    public static string FindOrCreate(string dataFolder)
    {
        if (Find(dataFolder) is { } token)
            return token;

        var options = new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;

        token = Draw();
        using (var file = new FileStream(Path.Combine(dataFolder, FileName), options))
        {
            file.Write(Encoding.ASCII.GetBytes(token + Environment.NewLine));
            file.Flush(flushToDisk: true);
        }

        Folders.Sync(dataFolder);
        return token;
    }
}
