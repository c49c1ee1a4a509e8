using System.Text;
using Venue.Engine.Orders;
using Venue.FixSpec;
using Venue.FixSpec.Wire;
using Venue.Gateway.Dialects;
using Venue.Gateway.Messages;

namespace Venue.Gateway.Tolerance;

/// <summary>Adds to each answer those fields of its request that the answer may have, and lacks.</summary>
internal sealed class RequestEcho(ClientFields request, FixVersion version, Dialect dialect)
{
    private readonly FixWriter _completed = new();

    /// <summary>Adds the request's fields that the answer may have, but for those that it has already.</summary>
    public static FixWriter AddAllowed(
        FixWriter answer, ClientFields request, FixVersion version, string type, Func<int, bool> isThere)
    {
        HashSet<int> seen = [Tags.Text];
        foreach (var field in request)
        {
            if (seen.Add(field.Key) && !isThere(field.Key)
                && StockFields.Allow(version, type, field.Key, Encoding.Latin1.GetString(field.Value)))
                answer.Add(field.Key, field.Value);
        }

        return answer;
    }

    /// <summary>The fields are those of a body that has been written, and so is the result.</summary>
    public ReadOnlySpan<byte> Complete(string type, ReadOnlySpan<byte> answer)
    {
        // Market data names its instruments by itself, and an order's report has the order's own fields.
        var isOwn = type is MsgType.MARKET_DATA_SNAPSHOT_FULL_REFRESH or MsgType.MARKET_DATA_INCREMENTAL_REFRESH
            || (type == MsgType.EXECUTION_REPORT && long.TryParse(FixFields.Find(answer, Tags.OrderID), out _));
        var symbol = FixFields.Find(answer, Tags.Symbol);
        var isOfOther = symbol is not null && symbol != (request.Text(Tags.Symbol) ?? symbol);
        if (isOwn || isOfOther)
            return answer;

        var written = answer.ToArray();
        AddAllowed(_completed.Clear(), request, version, type, tag => FixFields.Find(written, tag) is not null)
            .AddFields(answer);
        return (type == MsgType.EXECUTION_REPORT ? _completed.AddZeros(dialect) : _completed).Written;
    }
}
