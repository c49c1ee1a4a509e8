using System.Runtime.InteropServices;
using Venue.Engine.Books;
using Venue.Engine.Orders;
using Venue.Engine.Products;
using Venue.Gateway.Sessions;

namespace Venue.Traders;

/// <summary>The names that clients have given instruments, and when each was last used. Safe on any thread.</summary>
internal sealed class Mentions
{
    private const int MostRemembered = 20_000;

    private readonly Lock _gate = new();
    private readonly Dictionary<Mention, long> _lastUse = [];
    private readonly Dictionary<Book, HashSet<Mention>> _byBook = [];
    private long _uses;

    /// <summary>
    /// True of the first request under a name, and of the first order of each magnitude, priced or not.
    /// </summary>
    public bool Note(Interest interest)
    {
        lock (_gate)
        {
            if (_lastUse.Count >= MostRemembered)
                ForgetOlderHalf();
            CollectionsMarshal.GetValueRefOrAddDefault(_lastUse, Mention.Of(interest), out var wasKnown) = ++_uses;
            return !wasKnown;
        }
    }

    /// <summary>Counts later uses of this name as uses of the book.</summary>
    public void Attach(Interest interest, Book book)
    {
        lock (_gate)
        {
            _byBook.TryAdd(book, []);
            _byBook[book].Add(Mention.Of(interest));
        }
    }

    /// <summary>Higher for a book that was used later.</summary>
    public long LastUse(Book book)
    {
        lock (_gate)
            return _byBook.TryGetValue(book, out var names)
                ? names.Select(name => _lastUse.GetValueOrDefault(name)).DefaultIfEmpty().Max()
                : 0;
    }

    /// <summary>Makes the book's next mention news again.</summary>
    public void Forget(Book book)
    {
        lock (_gate)
        {
            _byBook.Remove(book, out var names);
            foreach (var name in names ?? [])
                _lastUse.Remove(name);
        }
    }

    private void ForgetOlderHalf()
    {
        foreach (var (name, _) in _lastUse.OrderBy(entry => entry.Value).Take(MostRemembered / 2).ToList())
            _lastUse.Remove(name);
        foreach (var names in _byBook.Values)
            names.RemoveWhere(name => !_lastUse.ContainsKey(name));
    }

    private readonly record struct Mention(Name Name, string Legs, bool HasPrice, int? Digits)
    {
        public static Mention Of(Interest interest)
        {
            var name = interest.Instrument;
            int? digits = interest.Side is null ? null : (int)Math.Floor(Math.Log10((double)interest.Quantity));
            var legs = name.Details is { Legs: [_, ..] given }
                ? string.Concat(given.Select(leg => (Name.Of(leg.Name), leg.Side, leg.Ratio)))
                : "";
            return new Mention(Name.Of(name), legs, interest.Price?.Units > 0, digits);
        }
    }

    private readonly record struct Name(string Symbol, string? Maturity, string? Id, InstrumentTraits Traits)
    {
        public static Name Of(in InstrumentName name) =>
            new(name.Symbol, name.Maturity, name.Details?.SecurityId, name.Traits);
    }
}
