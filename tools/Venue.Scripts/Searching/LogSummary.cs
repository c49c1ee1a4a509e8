using System.Text.RegularExpressions;
using Venue.FixSpec.Names;
using Venue.FixSpec.Wire;
using Venue.Scripts.Logs;
using Venue.Scripts.Stories;

namespace Venue.Scripts.Searching;

/// <summary>Counts a log's messages and its reasons for rejects, and times the answers to orders.</summary>
internal sealed partial class LogSummary
{
    private const int MostReasons = 1000;
    private const int ReasonsShown = 20;
    private const int MostAwaited = 100_000;

    private readonly Dictionary<(string Route, string Name), long> _counts = [];
    private readonly Dictionary<string, (string First, string Place, long Count)> _reasons = [];
    private readonly Dictionary<(string Client, string? ClOrdId), (string Name, DateTime Time)> _awaited = [];

    /// <summary>For each request, how many answers took each time, rounded to three digits.</summary>
    private readonly Dictionary<string, SortedDictionary<double, long>> _times = [];

    public void Add(LoggedMessage logged, FixNames names)
    {
        var message = logged.Message;
        var name = names.Mention(message.Type);
        var kind = message.Type == MsgType.EXECUTION_REPORT ? $", {message.Kind()!.Value.Word()}" : "";
        var key = ($"{logged.Sender} -> {logged.Target}", name + kind + (message.IsPossDup ? ", resent" : ""));
        _counts[key] = _counts.GetValueOrDefault(key) + 1;
        if (message.IsRefusal && (message.Type != MsgType.LOGOUT || message[Tags.Text] is not null))
            AddReason($"{name}: {ShortForms.Reason(message, names)}", logged.Place);

        if (Roles.IsOrderRequest(message.Type) && _awaited.Count < MostAwaited && logged.Time is { } sent)
            _awaited.TryAdd((logged.Sender, message[Tags.ClOrdID]), (name, sent));
        else if (Roles.IsReport(message.Type)
            && _awaited.Remove((logged.Target, message[Tags.ClOrdID]), out var request)
            && (logged.Time - request.Time)?.TotalMilliseconds is { } millis)
            AddTime(request.Name, double.Parse($"{millis:G3}"));
    }

    public void Write(TextWriter output)
    {
        foreach (var route in _counts.GroupBy(entry => entry.Key.Route))
        {
            output.WriteLine(LogPrinter.Safe(route.Key));
            foreach (var (key, count) in route.OrderByDescending(entry => entry.Value))
                output.WriteLine(LogPrinter.Safe($"{count,12:N0}  {key.Name}"));
        }

        if (_reasons.Count > 0)
            output.WriteLine("\nRejects and logouts, by reason");
        foreach (var (first, place, count) in _reasons.Values.OrderByDescending(each => each.Count).Take(ReasonsShown))
            output.WriteLine(LogPrinter.Safe($"{count,12:N0}  {first} (first at {place})"));
        if (_reasons.Count > ReasonsShown)
            output.WriteLine($"{"",12}  and {_reasons.Count - ReasonsShown:N0} rarer reasons");

        if (_times.Count > 0)
            output.WriteLine("\nMilliseconds from a request to its first answer");
        foreach (var (name, times) in _times)
        {
            output.WriteLine(
                $"{times.Values.Sum(),12:N0}  {name}: median {Percentile(times, 0.5):0.###}, "
                + $"p99 {Percentile(times, 0.99):0.###}, longest {Percentile(times, 1):0.###}");
        }

        output.WriteLine();
    }

    private static double Percentile(SortedDictionary<double, long> times, double share)
    {
        var left = share * times.Values.Sum();
        return times.First(time => (left -= time.Value) <= 0).Key;
    }

    [GeneratedRegex(@"\S*\d\S*")]
    private static partial Regex WordWithDigit();

    /// <summary>Texts that differ only in their numbers and IDs give one reason.</summary>
    private void AddReason(string text, string place)
    {
        var key = WordWithDigit().Replace(text, "#");
        if (_reasons.TryGetValue(key, out var known))
            _reasons[key] = known with { Count = known.Count + 1 };
        else if (_reasons.Count < MostReasons)
            _reasons[key] = (text, place, 1);
    }

    private void AddTime(string name, double millis)
    {
        if (!_times.TryGetValue(name, out var times))
            _times[name] = times = [];
        times[millis] = times.GetValueOrDefault(millis) + 1;
    }
}
