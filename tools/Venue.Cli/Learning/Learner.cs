using Venue.Engine.Products;
using Venue.FixSpec;
using Venue.FixSpec.Names;
using Venue.FixSpec.Wire;
using Venue.Hosting.Configuration;
using Venue.Injector.Reports;
using Venue.Scripts.Logs;
using Venue.Scripts.StandingIn;
using Venue.Scripts.Stories;

namespace Venue.Cli.Learning;

/// <summary>
/// Learns a venue from the difference between its recorded reports and the simulator's own for the same requests.
/// </summary>
internal sealed class Learner
{
    private const int MostOrders = 2000;

    private readonly Conversation _conversation;
    private readonly UserDictionary? _dictionary;
    private readonly FixNames _names;
    private readonly Privacy _privacy;
    private readonly List<KeptStory> _orders;
    private readonly List<Exchanged> _requests;

    private Learner(LogFiles log)
    {
        _conversation = new Conversation(log);
        _dictionary = log.Dictionary;
        var first = _conversation.Turns.Find(turn => turn.Orders.Length > 0) ?? _conversation.Turns[0];
        var applVerId = _conversation.Turns.SelectMany(turn => turn.Answers)
            .Select(answer => answer[Tags.DefaultApplVerID])
            .FirstOrDefault(id => id is not null);
        var beginString = first.Request[Tags.BeginString];
        _names = FixNames.For(
            FixVersions.FromBeginString(beginString, applVerId) ?? FixNames.For(beginString).Version, _dictionary);
        _privacy = new Privacy(_conversation, _names);

        // Orders are taken evenly from the whole log, each with all its requests.
        var all = _conversation.Turns.Where(turn =>
            Roles.IsNewOrder(turn.Request.Type) && turn.Orders.Length > 0
            && RuleLessons.Reports(turn).Count > 0)
            .Select(turn => turn.Orders[0]).Distinct().ToList();
        var step = (all.Count / MostOrders) + 1;
        _orders = [.. all.Where((_, index) => index % step == 0)];
        var chosen = _orders.ToHashSet();
        _requests = _conversation.Turns.FindAll(turn =>
            turn.Orders.Any(chosen.Contains));
    }

    public static async Task<string> LearnAsync(LogFiles log, bool scores, CancellationToken stop)
    {
        var learner = new Learner(log);
        var own = await learner.RehearseAsync(learner._requests, manner: null, stop);
        var whole = learner.Learn(learner._conversation.Turns, own);
        var score = scores ? await learner.ScoreAsync(own, stop) : "";
        var part = learner._conversation.IsCut ? " in the log's first million messages" : "";
        return $"# The manner of a {learner._names.Version.Name()} venue, from "
            + $"{Figures.Count(learner._orders.Count, "order")}{part}. Run it with: venue simulate FILE\n"
            + $"{score}\n{whole.ToToml()}";
    }

    private Manner Learn(List<Exchanged> turns, Dictionary<Exchanged, List<FixMessage>> own)
    {
        List<Sample> samples = [];
        Dictionary<KeptStory, List<FixMessage>> asked = [];
        foreach (var turn in turns.Where(turn => turn.Orders.Length > 0))
        {
            foreach (var order in turn.Orders)
                asked[order] = [turn.Request.Message, .. asked.GetValueOrDefault(order) ?? []];
            if (!own.TryGetValue(turn, out var simulated))
                continue;

            var reports = turn.Answers.Where(answer => Roles.IsReport(answer.Type)).ToList();
            foreach (var (recorded, twin) in Likeness.Paired(
                turn.Request.Message, reports.ConvertAll(report => report.Message), simulated))
            {
                if (Array.Find(turn.Orders, order => order.Messages.Exists(each => each.Message == recorded))
                    is { } order)
                    samples.Add(new Sample(recorded!, asked[order], order) { Simulated = twin });
            }
        }

        return new Manner(turns, samples, _names, _privacy);
    }

    private Task<Dictionary<Exchanged, List<FixMessage>>> RehearseAsync(
        List<Exchanged> requests, Manner? manner, CancellationToken stop)
    {
        var settings = ConfigFile.Parse("learned", manner?.ToToml() ?? "", _dictionary).ForAnyClient(_dictionary) with
        {
            AnySymbolLimit = 2 * MostOrders,
            CatalogueOverlay = new CatalogueSource("rehearsal", "products = [\"TEST\"]"),
        };
        return Rehearsal.PlayAsync(requests, settings, _names, manner?.Rules, stop);
    }

    private async Task<string> ScoreAsync(Dictionary<Exchanged, List<FixMessage>> own, CancellationToken stop)
    {
        if (_orders.Count < 2)
            return "# There is no score, since that takes at least two orders with answers.\n";

        // The second half has the orders that begin after the middle request. A log that enters all its orders
        // first has none such, so its orders are halved instead.
        var begun = _requests.Take(_requests.Count / 2).Select(turn => turn.Orders[0]).Distinct().Count();
        var isFrontLoaded = begun * 4 > _orders.Count * 3;
        var unseen = _orders[(isFrontLoaded ? _orders.Count / 2 : Math.Max(begun, 1))..].ToHashSet();
        var tested = _requests.FindAll(turn => unseen.Contains(turn.Orders[0]));
        var middle = _conversation.Turns.IndexOf(tested[0]);
        var seen = _conversation.Turns.Where((turn, index) =>
            index < middle || (isFrontLoaded && own.ContainsKey(turn) && !turn.Orders.Any(unseen.Contains)));
        var half = Learn([.. seen], own);
        var before = new Likeness(_names, tested, await RehearseAsync(tested, Learn([], own), stop));
        var after = new Likeness(_names, tested, await RehearseAsync(tested, half, stop));
        return $"# Score: learned from the first half, and tried on {Figures.Count(tested.Count, "request")} of the "
            + "second.\n"
            + $"#   Fields as recorded:           {after.Fields,6:0.0%} ({before.Fields:0.0%} before learning)\n"
            + $"#   Order of answers as recorded: {after.Order,6:0.0%} ({before.Order:0.0%} before learning)\n";
    }
}
