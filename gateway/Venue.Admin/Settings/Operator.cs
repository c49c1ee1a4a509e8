namespace Venue.Admin.Settings;

/// <summary>The holder of one of the API's tokens, under the name that the audit trail gives them.</summary>
internal sealed record Operator(string Name, string Token, bool IsViewOnly = false)
{
    public const string AdminName = "admin";
    public const string ViewerName = "viewer";

    public static Operator Admin(string token) => new(AdminName, token);

    public static Operator Viewer(string token) => new(ViewerName, token, IsViewOnly: true);

    /// <summary>A record's own text would show the token.</summary>
    public override string ToString() => Name;
}
