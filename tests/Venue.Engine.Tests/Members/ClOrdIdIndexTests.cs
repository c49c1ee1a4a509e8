using Venue.Engine.Members;
using Venue.Engine.Values;

namespace Venue.Engine.Tests.Members;

internal sealed class ClOrdIdIndexTests
{
    /// <summary>Few names keep the tables small, so that probes wrap around; many make them grow.</summary>
    [TestCase(300)]
    [TestCase(30_000)]
    public void The_index_agrees_with_a_dictionary_as_names_come_and_go(int names)
    {
        var (chance, text) = (new Random(names), new ClOrdIdText());
        var index = new ClOrdIdIndex(text);
        Dictionary<string, (ClOrdIdKey Key, OrderSlot Slot)> expected = [];
        List<string> wrong = [];
        for (var slot = 0; slot < 200_000; slot++)
        {
            var number = chance.Next(names);
            var name = $"{number}".PadRight(number % 65, 'é');
            var isTaken = expected.Remove(name, out var taken);
            if (index[name] != (isTaken ? taken.Slot : OrderSlot.None))
                wrong.Add(name);

            if (isTaken)
            {
                index.Remove(taken.Key);
                text.Free(taken.Key);
            }
            else
            {
                expected[name] = (index.Add(name, new(slot)), new(slot));
            }
        }

        Assert.That(wrong, Is.Empty);
        Assert.That(index, Has.Count.EqualTo(expected.Count));
        Assert.That(
            index.Names.OrderBy(name => name.Slot).Select(name => (text.TextOf(name.Key), name.Slot)),
            Is.EqualTo(expected.OrderBy(name => name.Value.Slot).Select(name => (name.Key, name.Value.Slot))));
    }

    [Test]
    public void Freed_text_makes_room_for_a_name_of_a_similar_length()
    {
        var text = new ClOrdIdText();
        var (freed, neighbour) = (text.Store("order-1"), text.Store("order-2"));
        text.Free(freed);

        Assert.That(text.Store("a much longer name"), Is.Not.EqualTo(freed));
        Assert.That(text.Store("next-id"), Is.EqualTo(freed));
        Assert.That((text.TextOf(freed), text.TextOf(neighbour)), Is.EqualTo(("next-id", "order-2")));
    }
}
