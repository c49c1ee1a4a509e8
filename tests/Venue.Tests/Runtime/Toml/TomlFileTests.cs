using Venue.Engine.Values;
using Venue.Runtime.Toml;

namespace Venue.Tests.Runtime.Toml;

internal sealed class TomlFileTests
{
    [Test]
    public void Each_entry_of_a_list_may_write_its_own_list_either_way()
    {
        var file = TomlFile.Parse("mine.toml", """
            [[scenario]]
            [[scenario.step]]
            say = "a"
            [[scenario.step]]
            say = "b"

            [[scenario]]
            step = [{ say = "c" }, { say = "d" }]

            [[scenario]]
            [[scenario.step]]
            say = "e"
            """);

        var words = file.Required("scenario").Items().Select(scenario => string.Concat(
            scenario.Table().Required("step").Items().Select(step => step.Table().Required("say").Text())));
        Assert.That(words, Is.EqualTo(["ab", "cd", "e"]));
    }

    [TestCase("[a.b]\nx = 1\n[a]\ny = 2")]
    [TestCase("a.b.x = 1\na.y = 2")]
    [TestCase("a.y = 2\n[a.b]\nx = 1")]
    public void A_table_may_be_filled_from_several_places(string toml) => Assert.That(
        TomlFile.Parse("mine.toml", toml).Required("a").Table().Entries.Select(entry => entry.Key),
        Is.EquivalentTo(["b", "y"]));

    [TestCase("password = \"one\"\n\"password\" = \"two\"", "line 2: password", 1)]
    [TestCase("a = { x = 1, x = 2 }", "line 1: a.x", 1)]
    [TestCase("[[a]]\nx = 1\n[[a]]\nx = 1\nx = 2", "line 5: a.x", 4)]
    [TestCase("[a]\nx = 1\n[a]\ny = 2", "line 3: a", 1)]
    [TestCase("a.x = 1\n[a]\ny = 2", "line 2: a", 1)]
    [TestCase("a = 1\na.x = 2", "line 2: a", 1)]
    [TestCase("a = { x = 1 }\n[a]\ny = 2", "line 2: a", 1)]
    [TestCase("a = { x = 1 }\n[a.b]", "line 2: a", 1)]
    [TestCase("[a]\n[[a]]", "line 2: a", 1)]
    [TestCase("[[a]]\n[a]", "line 2: a", 1)]
    [TestCase("[[a.b]]\n[a]\nb.x = 1", "line 3: a.b", 1)]
    [TestCase("[[a]]\nstep = [{ x = 1 }]\n[[a.step]]", "line 3: a.step", 2)]
    public void What_is_defined_twice_is_refused_with_both_lines(string toml, string place, int first) => Assert.That(
        () => TomlFile.Parse("mine.toml", toml),
        Throws.TypeOf<RefusedException>()
            .With.Message.EqualTo($"mine.toml, {place}: this is already defined on line {first}; write it once."));
}
