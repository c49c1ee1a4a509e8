using Venue.Admin.Settings;
using Venue.Runtime.Toml;

namespace Venue.Hosting.Configuration;

/// <summary>Reads the <c>[[operator]]</c> tables, which give people tokens of their own.</summary>
internal static class OperatorConfig
{
    private const int ShortestToken = 16;

    public static List<Operator> Read(TomlValue[] tables)
    {
        var operators = new List<Operator>();
        foreach (var table in tables.Select(value => value.Table().Only(ConfigKeys.Operator)))
        {
            var name = table.Required("name");
            var token = Token(table);
            var taken = operators.Select(earlier => earlier.Name).Concat([Operator.AdminName, Operator.ViewerName]);
            if (taken.Contains(name.Text(), StringComparer.OrdinalIgnoreCase))
                throw name.Place.Error($"{name.Text()} is the name of another token; choose another");
            if (operators.Find(earlier => earlier.Token == token) is { } twin)
                throw name.Place.Error($"this operator has the same token as {twin.Name}; give each their own");

            operators.Add(new Operator(name.Text(), token, table["view_only"]?.Flag() ?? false));
        }

        return operators;
    }

    private static string Token(TomlTable table)
    {
        var (given, token) = (table["token"], table["token_env"]) switch
        {
            ({ } text, null) => (text, text.Text()),
            (null, { } variable) => (variable, SessionConfig.FromEnvironment(variable).Trim()),
            _ => throw table.Place.Error("give either token or token_env"),
        };
        return token.Length >= ShortestToken && token.All(letter => char.IsBetween(letter, '!', '~'))
            ? token
            : throw given.Place.Error($"use a token of at least {ShortestToken} ASCII characters, with no spaces");
    }
}
