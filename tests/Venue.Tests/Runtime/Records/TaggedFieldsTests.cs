using System.Reflection;
using NodaTime;
using Venue.Engine.Orders;
using Venue.Engine.Values;
using Venue.Runtime.Records;
using Venue.Tests.Runtime.Snapshots;

namespace Venue.Tests.Runtime.Records;

internal sealed class TaggedFieldsTests
{
    [Test]
    public void Every_property_of_a_request_is_stored()
    {
        var request = (OrderRequest)Example(typeof(OrderRequest), depth: 0);
        var writer = new RecordWriter();
        OrderRecord.Write(writer, request);
        var reader = new RecordReader(writer.Written);

        Assert.That(request.Special.Value.StopPrice, Is.Not.Null);
        Assert.That(StateComparison.Differences(request, OrderRecord.Read(ref reader)), Is.Empty);
    }

    [Test]
    public void A_field_of_a_later_release_is_refused_and_not_dropped()
    {
        var writer = new RecordWriter();
        OrderRecord.Write(writer, new OrderRequest { ClOrdId = "a", Symbol = "TEST" });
        writer.Number(63).Number(1);

        Assert.That(Read, Throws.TypeOf<InvalidDataException>().With.Message.Contains("does not know"));

        void Read()
        {
            var reader = new RecordReader(writer.Written);
            OrderRecord.Read(ref reader);
        }
    }

    /// <summary>A value with nothing at its default, so that a new property needs no change here.</summary>
    private static object Example(Type type, int depth) => (Nullable.GetUnderlyingType(type) ?? type) switch
    {
        var plain when plain == typeof(string) => "é",
        var plain when plain == typeof(bool) => true,
        var plain when plain == typeof(long) => 7L,
        var plain when plain == typeof(decimal) => 2.5m,
        var plain when plain == typeof(Instant) => Instant.FromUnixTimeSeconds(9),
        var plain when plain == typeof(LocalDate) => new LocalDate(2026, 1, 2),
        var plain when plain == typeof(byte[]) => new byte[] { 1 },
        var plain when plain == typeof(Rejection) => new Rejection(RejectReason.TooLate, "why"),
        var plain when plain == typeof(IReadOnlyList<Leg>) =>
            depth > 4 ? [] : new List<Leg> { (Leg)Example(typeof(Leg), depth + 1) },
        { IsEnum: true } choice => Enum.ToObject(choice, 1),
        var composite => Composite(composite, depth + 1),
    };

    private static object Composite(Type type, int depth)
    {
        var parameters = type.GetConstructors().FirstOrDefault()?.GetParameters().Select(each => each.ParameterType);
        var value = Activator.CreateInstance(
            type, [.. parameters?.Select(each => Example(each.IsByRef ? each.GetElementType() : each, depth)) ?? []]);
        foreach (var property in type.GetProperties(BindingFlags.Public | BindingFlags.Instance))
        {
            if (property.CanWrite)
                property.SetValue(value, Example(property.PropertyType, depth));
        }

        return value;
    }
}
