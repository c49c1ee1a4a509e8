using Venue.Engine.Orders;
using Venue.Engine.Values;

namespace Venue.Runtime.Records;

/// <summary>
/// Writes or reads fields that may be absent, so that one list of them serves both ways. Each call gives the field's
/// tag and its value, and returns the value: the same one when writing, the stored one when reading. A field that has
/// its default is left out. Tags run from 1 to 63, and a list may grow at its end but never change.
/// </summary>
internal ref struct TaggedFields
{
    private readonly RecordWriter? _writer;
    private RecordReader _reader;

    public TaggedFields(RecordWriter writer) => _writer = writer;

    public TaggedFields(RecordReader reader) => _reader = reader;

    public delegate T FieldList<T>(ref TaggedFields fields, in T value);

    public bool Flag(int tag, bool value) => Has(tag, value);

    public bool? Flag(int tag, bool? value) => Has(tag, value is not null) ? Number(value == true ? 1 : 0) != 0 : null;

    public long Number(int tag, long value) => Has(tag, value != 0) ? Number(value) : 0;

    public long? Number(int tag, long? value) => Has(tag, value is not null) ? Number(value.GetValueOrDefault()) : null;

    public Int128 Sum(int tag, Int128 value) =>
        Has(tag, value != 0) ? new Int128((ulong)Number((long)(value >> 64)), (ulong)Number((long)value)) : 0;

    public string? Text(int tag, string? value) => Has(tag, value is not null) ? Text(value) : null;

    public Price? Price(int tag, Price? value) => Number(tag, value?.Units) is { } units ? new Price(units) : null;

    public Instant? Time(int tag, Instant? value) =>
        Number(tag, value?.ToUnixTimeMilliseconds()) is { } millis ? Instant.FromUnixTimeMilliseconds(millis) : null;

    public LocalDate? Date(int tag, LocalDate? value)
    {
        long? days = value is { } date ? Period.DaysBetween(RecordReader.Epoch, date) : null;
        return Number(tag, days) is { } stored ? RecordReader.Epoch.PlusDays(checked((int)stored)) : null;
    }

    /// <summary>A whole number above zero stands as it is. Any other amount follows a 0, as text.</summary>
    public decimal Amount(int tag, decimal value)
    {
        if (!Has(tag, value != 0))
            return 0;

        var whole = Number(value is { Scale: 0 } and > 0 and <= long.MaxValue ? (long)value : 0);
        return whole != 0 ? whole : decimal.Parse(Text($"{value}"));
    }

    public ClientFields Fields(int tag, ClientFields value)
    {
        if (!Has(tag, value.Bytes is not null))
            return default;

        _writer?.Bytes(value.Bytes);
        return _writer is null ? new ClientFields(_reader.Bytes().ToArray()) : value;
    }

    /// <summary>A value that has a list of fields of its own.</summary>
    public Rare<T> Group<T>(int tag, Rare<T> value, FieldList<T> list)
        where T : struct, IEquatable<T> =>
        Has(tag, value.IsSet) ? value.With(Nested(value.Value, list)) : default;

    /// <summary>When reading, the list is given null.</summary>
    public T? Group<T>(int tag, T? value, FieldList<T?> list)
        where T : class =>
        Has(tag, value is not null) ? Nested(value, list) : null;

    public IReadOnlyList<T> Groups<T>(int tag, IReadOnlyList<T> values, FieldList<T?> list)
        where T : class
    {
        List<T> found = [];
        while (Group(tag, values.ElementAtOrDefault(found.Count), list) is { } next)
            found.Add(next);
        return found;
    }

    /// <exception cref="InvalidDataException">A field is left that the list does not have.</exception>
    public readonly void Finish()
    {
        if (_reader.Remaining > 0)
            throw UnknownField();
    }

    private static InvalidDataException UnknownField() => new("A record has a field that this release does not know.");

    private T Nested<T>(in T value, FieldList<T> list)
    {
        var result = list(ref this, value);
        return Number(0) == 0 ? result : throw UnknownField();
    }

    private bool Has(int tag, bool isSet)
    {
        if (_writer is null)
            return _reader.TryTake(tag);

        if (isSet)
            _writer.Number(tag);
        return isSet;
    }

    private long Number(long value)
    {
        _writer?.Number(value);
        return _writer is null ? _reader.Number() : value;
    }

    private string Text(string? value)
    {
        _writer?.Text(value);
        return _writer is null ? _reader.Text() : value!;
    }
}
