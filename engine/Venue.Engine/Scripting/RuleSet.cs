using Venue.Engine.Members;
using Venue.Engine.Orders;

namespace Venue.Engine.Scripting;

/// <summary>A rule in force, with what it has done so far.</summary>
internal sealed class RuleTally(Rule rule, int number)
{
    public Rule Rule { get; } = rule;

    public string Label { get; } = rule.Name ?? $"rule {number}";

    public long Hits { get; set; }

    /// <summary>How often its chance has been tried, which with the seed decides the next draw.</summary>
    public long Draws { get; set; }

    /// <summary>SplitMix64, so that a draw is the same in every release and on every node.</summary>
    public bool Draw(decimal chance)
    {
        var bits = ((ulong)Rule.Seed << 32) + (ulong)number + ((ulong)++Draws * 0x9E3779B97F4A7C15);
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return (bits ^ (bits >> 31)) >> 32 < chance * (1L << 32);
    }
}

/// <summary>The rules in force, in order.</summary>
internal sealed class RuleSet
{
    private volatile string[] _watched = [];

    public List<RuleTally> All { get; } = [];

    /// <summary>
    /// A hash of the rules that the configuration last gave, by which a change there is told from a restart.
    /// </summary>
    public string Configured { get; set; } = "";

    public bool WatchesChanges => All.Exists(tally => tally.Rule.On != RequestKind.New);

    /// <summary>Whether any rule is for messages of this type. The gateway's threads ask too.</summary>
    public bool Watches(string type) => Array.IndexOf(_watched, type) >= 0;

    public void Replace(IEnumerable<Rule> rules)
    {
        All.Clear();
        All.AddRange(rules.Select((rule, index) => new RuleTally(rule, index + 1)));
        _watched = [.. All.Select(tally => tally.Rule.OnMessage?.Type).OfType<string>().Distinct()];
    }

    /// <summary>The first rule that takes the request, with its hit counted.</summary>
    public RuleTally? Take(Firm firm, RequestKind kind, ClientFields request, ClientFields order) =>
        Take(firm, kind, type: null, request, order);

    /// <summary>The same for any other message.</summary>
    public RuleTally? Take(Firm firm, string type, ClientFields message) =>
        Take(firm, kind: default, type, message, order: default);

    private RuleTally? Take(Firm firm, RequestKind kind, string? type, ClientFields request, ClientFields order)
    {
        foreach (var tally in All)
        {
            var rule = tally.Rule;
            if (rule.On == kind
                && rule.OnMessage?.Type == type
                && !(tally.Hits >= rule.Times)
                && rule.Holds(firm, request, order)
                && (rule.Chance is not { } chance || tally.Draw(chance)))
            {
                tally.Hits++;
                return tally;
            }
        }

        return null;
    }
}
