using QuickFix.DataDictionary;
using Venue.Engine.Products;
using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.FixSpec.Names;
using Venue.FixSpec.Wire;
using Venue.Gateway.Sessions;

namespace Venue.Gateway.Tolerance;

/// <summary>
/// Makes a client's message what a strict venue would have wanted, before anything else reads it, and notes what it
/// did. It changes only what has one plain meaning. Not thread-safe.
/// </summary>
internal sealed class Tidier
{
    private readonly SessionSettings _session;
    private readonly DataDictionary _read;
    private readonly LooseMessage _message;
    private readonly ObviousValues _obvious;
    private readonly IReadOnlySet<string> _unlistedProducts;

    private Tidier(SessionSettings session, IReadOnlySet<string> unlistedProducts)
    {
        _session = session;
        _read = LenientDictionary.For(session);
        _message = new LooseMessage(session.Dialect.NamesFor(session.Key.Version));
        _obvious = new ObviousValues(session, _read);
        _unlistedProducts = unlistedProducts;
    }

    /// <summary>What a stricter venue would have refused in the last message.</summary>
    public IReadOnlyList<string> Notes => _session.IsTolerant ? _message.Notes : [];

    /// <summary>Null for a session whose messages are read as they come.</summary>
    public static Tidier? For(SessionSettings session, GatewaySettings gateway) =>
        session.IsTolerant || (session.Dialect.Dictionary is not null && !session.Strict)
            ? new Tidier(session, gateway.UnlistedProducts)
            : null;

    /// <summary>Gives the frame itself if it is tidy already, or beyond help.</summary>
    public ReadOnlySpan<byte> Tidy(ReadOnlySpan<byte> frame)
    {
        if (!_session.IsTolerant)
            return Complete(frame);

        if (!_message.TryRead(frame))
        {
            _message.Notes.Clear();
            return frame;
        }

        LooseValues.Tidy(_message, FixDictionaries.For(_session.Key.Version));
        OrderHabits.Tidy(_message);
        if (_read.GetMapForMessage(_message.Type) is { } layout)
        {
            LooseGroups.Tidy(_message, layout);
            DropRepeats(_message.Body, tag =>
                LenientDictionary.MustBeSingle(_message.Type, tag)
                && !layout.Groups.Values.Any(group => group.Holds(tag)));
        }

        DropRepeats(_message.Header, tag => tag is < Tags.NoHops or > Tags.HopRefID);
        _obvious.Fill(_message);
        var isChanged = _message.Notes.Count > 0;
        NoteUnlistedProduct();
        return isChanged ? _message.ToFrame() : frame;
    }

    /// <summary>A request may leave out what the session's own dictionary does not require.</summary>
    private ReadOnlySpan<byte> Complete(ReadOnlySpan<byte> frame)
    {
        if (!ObviousValues.IsRequest(FixFields.Find(frame, Tags.MsgType))
            || !_message.TryRead(frame)
            || _message.Notes.Count > 0)
            return frame;

        _obvious.Fill(_message);
        return _message.Notes.Count > 0 ? _message.ToFrame() : frame;
    }

    /// <summary>
    /// Two different values are left for the session to refuse. SendingTime moves as a client writes.
    /// </summary>
    private void DropRepeats(List<LooseField> fields, Func<int, bool> isSingle)
    {
        for (var i = fields.Count - 1; i > 0; i--)
        {
            var (tag, value) = fields[i];
            var first = 0;
            while (fields[first].Tag != tag)
                first++;

            if (first < i && isSingle(tag)
                && (tag == Tags.SendingTime
                    || ValuePattern.AreEqual(fields[first].Value, value, _message.Names.KindOf(tag))))
            {
                fields.RemoveAt(i);
                _message.Note($"{_message.Names.Label(tag)} came twice.");
            }
        }
    }

    private void NoteUnlistedProduct()
    {
        if (_unlistedProducts.Count > 0 && _message[Tags.Symbol] is { } symbol
            && Symbols.StemOf(symbol.Split('-', '.')[0]) is { } product && _unlistedProducts.Contains(product))
        {
            _message.Notes.Add(
                $"{product} is a built-in product that is not loaded, so its symbols trade as plain instruments. "
                + $"Start with --products {product} for its months, spreads, TAS and TAMM books.");
        }
    }
}
