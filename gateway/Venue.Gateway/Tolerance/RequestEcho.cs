using QuickFix;
using QuickFix.Fields;
using Venue.FixSpec;
using Venue.FixSpec.Wire;
using Venue.Gateway.Messages;

namespace Venue.Gateway.Tolerance;

/// <summary>Adds to each answer those fields of its request that the answer may have, and lacks.</summary>
internal sealed class RequestEcho(Message request, FixVersion version)
{
    private readonly FixWriter _completed = new();

    /// <summary>The fields are those of a body that has been written, and so is the result.</summary>
    public ReadOnlySpan<byte> Complete(string type, ReadOnlySpan<byte> answer)
    {
        // Market data names its instruments by itself, and an order's report has the order's own fields.
        var isOwn = type is MsgType.MARKET_DATA_SNAPSHOT_FULL_REFRESH or MsgType.MARKET_DATA_INCREMENTAL_REFRESH
            || (type == MsgType.EXECUTION_REPORT && long.TryParse(FixFields.Find(answer, Tags.OrderID), out _));
        var symbol = FixFields.Find(answer, Tags.Symbol);
        var isOfOther = symbol is not null && symbol != (request.Optional(Tags.Symbol) ?? symbol);
        if (isOwn || isOfOther)
            return answer;

        _completed.Clear();
        foreach (var (tag, field) in request)
        {
            if (FixFields.Find(answer, tag) is null
                && tag != Tags.Text
                && StockFields.Allow(version, type, tag, field.ToString()))
                _completed.Add(tag, field.ToString());
        }

        return _completed.AddFields(answer).Written;
    }
}
