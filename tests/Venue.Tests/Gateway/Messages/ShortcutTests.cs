using System.Text;
using Venue.Engine.Tests.Support;
using Venue.Engine.Values;
using Venue.FixSpec.Wire;
using Venue.Gateway.Messages;
using Venue.Runtime.Records;

namespace Venue.Tests.Gateway.Messages;

/// <summary>Each quick way to read or write a value gives what the general way does.</summary>
internal sealed class ShortcutTests
{
    [Test]
    public void Every_tag_is_written_in_its_digits() => Assert.That(
        Enumerable.Range(0, 12_000).Append(int.MaxValue)
            .Where(tag =>
                Encoding.ASCII.GetString(new FixWriter().Add(tag, tag % 12).Written) != $"{tag}={tag % 12}\u0001"),
        Is.Empty);

    [Test]
    public void A_price_is_what_its_decimal_gives([Seeds(1)] int seed)
    {
        var random = new Random(seed);
        for (var i = 0; i < 50_000; i++)
        {
            var text = random.GetItems("00001234599..-"u8, random.Next(21));
            Price? expected = FixValues.ParseNumber(text) is { } number && Price.TryFrom(number, out var price)
                ? price
                : null;
            Assert.That(FixValues.ParsePrice(text), Is.EqualTo(expected), () => Encoding.ASCII.GetString(text));
        }
    }

    [Test]
    public void A_record_gives_back_numbers_and_texts_of_any_size(
        [Values(0, -1, 63, -64, 64, long.MaxValue, long.MinValue)] long number,
        [Values("", "plain", "\u007f\u0080", "\u0141\u00f3d\u017a")] string text)
    {
        var record = new RecordReader(new RecordWriter().Number(number).Text(text).Number(number).Written);

        Assert.That(
            (record.Number(), record.Text(), record.Number(), record.Remaining), Is.EqualTo((number, text, number, 0)));
    }
}
