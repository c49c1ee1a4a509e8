using Venue.Cli.Flags;
using Venue.Cli.Learning;
using Venue.Engine.Values;
using Venue.FixSpec.Names;
using Venue.Gateway.Dialects;
using Venue.Gateway.Scripting;
using Venue.Hosting.Configuration;
using Venue.Scripts.StandingIn;
using Venue.Scripts.Stories;

namespace Venue.Cli.Commands;

/// <summary>The flags by which the simulator stands in for the venue that a log shows.</summary>
internal sealed class StandInOptions(Command command)
{
    private readonly Option<string[]> _like = command.Flag<string[]>(
        "--like",
        "Answer in the manner of the venue in this FIX log, as `venue learn` describes it. It may be repeated.", "LOG");
    private readonly Option<string[]> _replay = command.Flag<string[]>(
        "--replay",
        "Play the venue's side of this FIX log: each request gets the answers that it got there. It may be repeated.",
        "LOG");
    private readonly Option<bool> _keepTiming =
        command.Flag<bool>("--keep-timing", "With --replay, wait before each answer as long as the venue did.");

    public Replay? Replay(ParseResult given, UserDictionary? theirs)
    {
        if (given.GetValue(_replay) is not [_, ..] paths)
            return given.GetValue(_keepTiming)
                ? throw new RefusedException("--keep-timing is for a recording; add --replay.")
                : null;

        using var log = LogOptions.Open(paths, theirs);
        var conversation = new Conversation(log);
        return conversation.IsCut
            ? throw new RefusedException($"{log.Name} is too long to replay; cut out the part that matters.")
            : new Replay(conversation, given.GetValue(_keepTiming)) { OnEnd = Console.Error.WriteLine };
    }

    /// <summary>The user's own rules come before the learned ones.</summary>
    public async Task<VenueSettings> LikeAsync(
        ParseResult given, VenueSettings settings, UserDictionary? theirs, CancellationToken stop)
    {
        if (given.GetValue(_like) is not [_, ..] paths)
            return settings;
        if (given.GetValue(_replay) is [_, ..])
            throw new RefusedException("Give --like or --replay, not both.");

        var gateway = settings.Gateway;
        if (gateway.Sessions.Append(gateway.SessionDefaults)
            .Any(session =>
                session.Dialect.Reports.Count + session.Dialect.Added.Count + session.Dialect.Echo.Count > 0))
            throw new RefusedException(
                "The configuration has a dialect already; add the output of `venue learn` to it instead of --like.");

        using var log = LogOptions.Open(paths, theirs);
        var learned = ConfigFile.Parse("learned", await Learner.LearnAsync(log, scores: false, stop), theirs);
        return settings with
        {
            AnswerRules = RuleReader.Configured([.. settings.AnswerRules.Rules, .. learned.AnswerRules.Rules]),
            Gateway = gateway with
            {
                SessionDefaults = gateway.SessionDefaults with { Dialect = Like(gateway.SessionDefaults.Dialect) },
                Sessions = [.. gateway.Sessions.Select(session => session with { Dialect = Like(session.Dialect) })],
            },
        };

        Dialect Like(Dialect own) => learned.Gateway.SessionDefaults.Dialect with
        {
            VenueCompId = own.VenueCompId,
            Dictionary = own.Dictionary,
            IsTolerant = own.IsTolerant,
            RefersToLatest = own.RefersToLatest,
        };
    }
}
