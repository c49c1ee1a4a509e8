using System.Globalization;
using System.Text.RegularExpressions;
using QuickFix.DataDictionary;
using QuickFix.Fields;
using Venue.FixSpec.Names;
using Venue.FixSpec.Wire;
using Venue.Gateway.Messages;
using Venue.Gateway.Sessions;
using Price = Venue.Engine.Values.Price;

namespace Venue.Gateway.Tolerance;

/// <summary>
/// Respells the values that the venue reads, where a client's language has printed them in its own way.
/// </summary>
internal static partial class LooseValues
{
    /// <summary>Stands for a venue's own code of several letters. No version gives it a meaning.</summary>
    private const string OwnCode = "z";

    public static void Tidy(LooseMessage message, DataDictionary stock)
    {
        foreach (var fields in (List<LooseField>[])[message.Header, message.Body])
        {
            for (var i = 0; i < fields.Count; i++)
            {
                var (tag, value) = fields[i];
                if ((fields == message.Header
                    || LenientDictionary.Uses(tag)
                    || tag is Tags.CashOrderQty or Tags.MinQty or Tags.EffectiveTime)
                    && stock.FieldsByTag.GetValueOrDefault(tag) is { } definition
                    && Respelt(definition, value, message.Names) is { } respelt)
                {
                    fields[i] = new LooseField(tag, respelt);
                    message.Note($"{message.Names.Label(tag)} {FaultIn(definition, value)}.");
                }
            }
        }
    }

    /// <summary>Null if the value is right as it is, or cannot be read at all.</summary>
    private static string? Respelt(DDField field, string value, FixNames names) => field.FieldType switch
    {
        _ when field.Tag == Tags.MDUpdateType => value is "0" or "1" ? null : $"{MDUpdateType.FULL_REFRESH}",
        var type when type == typeof(DecimalField) => Number(value, Price.Decimals),
        var type when type == typeof(IntField) => Number(value, decimals: 0),
        var type when type == typeof(DateTimeField) => Time(field.Tag, value),
        var type when type == typeof(CharField) && value.Length > 1 => Code(field.Tag, value, names),
        var type when type == typeof(BooleanField) && value is not ("Y" or "N") => Flag(value),
        _ => null,
    };

    private static string FaultIn(DDField field, string value) => field.FieldType switch
    {
        _ when field.Tag == Tags.MDUpdateType => "was neither 0 nor 1, and was taken for 0 (snapshots)",
        var type when type == typeof(DecimalField) => $"was not a plain number of at most {Price.Decimals} decimals",
        var type when type == typeof(DateTimeField) && FixTimestamp().IsMatch(value) =>
            $"was not within {RejectAdvice.ClockSeconds} seconds of UTC",
        _ => $"was not written as FIX writes a {field.FixFldType}",
    };

    private static string? Number(string value, int decimals)
    {
        var point = value.IndexOf('.');
        var isPlain = PlainNumber().IsMatch(value)
            && (point < 0 || (decimals > 0 && value.TrimEnd('0').Length - point - 1 <= decimals));
        if (isPlain || !decimal.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
            return null;

        var rounded = decimal.Round(number, decimals);
        return rounded == number || (decimals > 0 && rounded != 0) ? $"{rounded:0.########}" : null;
    }

    private static string? Time(int tag, string value)
    {
        var isRight = FixTimestamp().IsMatch(value);
        if (tag is Tags.SendingTime or Tags.TransactTime)
            return isRight && (tag == Tags.TransactTime || IsNow(value)) ? null : ObviousValues.Now;
        if (tag == Tags.OrigSendingTime)
            return isRight && string.CompareOrdinal(value, ObviousValues.Now) <= 0 ? null : ObviousValues.Earlier;

        var time = FixValues.ParseTime(value)?.ToDateTimeOffset()
            ?? (DateTimeOffset.TryParse(value, null, DateTimeStyles.AssumeUniversal, out var iso) ? iso : null);
        return isRight ? null : time?.UtcDateTime.ToString(ObviousValues.TimeFormat);
    }

    private static bool IsNow(string value) => FixValues.ParseTime(value) is { } time
        && Math.Abs(time.ToUnixTimeMilliseconds() - FixTime.Now) < (RejectAdvice.ClockSeconds - 1) * 1000;

    private static string? Code(int tag, string value, FixNames names) =>
        names.Code(tag, value.Trim()) is { Length: 1 } code ? code
        : tag is Tags.OrdType or Tags.TimeInForce ? OwnCode
        : null;

    private static string? Flag(string value) => value.ToUpperInvariant() switch
    {
        "Y" or "YES" or "TRUE" or "1" => "Y",
        "N" or "NO" or "FALSE" or "0" => "N",
        _ => null,
    };

    [GeneratedRegex(@"^-?[0-9]+\.?[0-9]*$|^-?\.[0-9]+$")]
    private static partial Regex PlainNumber();

    [GeneratedRegex(@"^[0-9]{8}-[0-9]{2}:[0-9]{2}:[0-9]{2}(\.([0-9]{3}){1,3})?$")]
    private static partial Regex FixTimestamp();
}
