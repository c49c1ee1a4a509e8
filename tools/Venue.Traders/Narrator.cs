using Venue.Engine.Books;
using Venue.Engine.Calendars;
using Venue.Engine.Markets;
using Venue.Engine.Values;
using Venue.Runtime.Journaling;

namespace Venue.Traders;

/// <summary>Plays a show's cues as they fall due, and tells of its book between them. It runs on the ring.</summary>
internal sealed class Narrator(Show show)
{
    private static readonly Duration BetweenIndicatives = Duration.FromSeconds(90);

    private readonly Queue<Cue> _cues = new(show.Cues);
    private Phase _phase = Phase.Open;
    private Instant _nextIndicative = Instant.MinValue;

    public bool IsOver => _cues.Count == 0;

    public static string Lots(Int128 count) => count == 1 ? "1 lot" : $"{count} lots";

    /// <summary>The lines for what has happened since the last look.</summary>
    public List<string> Look(JournaledExchange core)
    {
        var exchange = core.Exchange;
        if (exchange.Markets.Find(show.Featured) is not { } book)
        {
            _cues.Clear();
            return [$"  {show.Featured} has expired."];
        }

        var market = exchange.Markets.Of(book);
        List<(Instant Time, string Text)> told = [];
        while (_cues.TryPeek(out var cue) && cue.Time <= exchange.Now)
            told.Add((cue.Time, Play(_cues.Dequeue(), core)));
        if (show.FollowsPhases && !IsOver && Follow(market, book, exchange.Now) is { } change)
            told.Add(change);

        return
        [
            .. told.SelectMany(
                news => news.Text.Split('\n'),
                (news, line) => $"  {market.Local(news.Time):HH:mm:ss}  {show.Featured}  {line}"),
        ];
    }

    /// <summary>The operator may have moved the clock past a cue, or done something that rules it out.</summary>
    private static string Play(Cue cue, JournaledExchange core)
    {
        try
        {
            return cue.Play(core);
        }
        catch (RefusedException refusal)
        {
            return $"this step was refused: {refusal.Message}";
        }
    }

    private static (Instant, string) PhaseLine(Market market, Phase phase, Instant now) => phase switch
    {
        Phase.Paused => (market.Day.Break?.Start ?? now, "paused; every order but GTC is cancelled"),
        Phase.Auction => (market.Day.Auction ?? now, "auction; orders collect, and nothing trades yet"),
        Phase.PreOpen when market.Halt is { } halt =>
            (halt.PreOpen, "pre-open; orders collect, and nothing trades yet"),
        Phase.Halted => (now, "halted; orders stay in the book, and new ones are rejected"),
        _ => (now, phase.Name()),
    };

    private (Instant, string)? Follow(Market market, Book book, Instant now)
    {
        if (book.Phase != _phase)
        {
            _phase = book.Phase;
            return PhaseLine(market, _phase, now);
        }

        if (now < _nextIndicative || book.Indicative is not var (price, volume))
            return null;

        _nextIndicative = now + BetweenIndicatives;
        return (now, $"indicative price {price.ToString(book.Tick)} for {Lots(volume)}");
    }
}
