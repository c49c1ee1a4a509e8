using Venue.FixSpec.Wire;

namespace Venue.Injector.Plans;

/// <summary>
/// What a replayed request keeps beside its main terms. Its expiry is as far off as it was when recorded.
/// </summary>
internal sealed record RecordedFields(byte[] Header, byte[] Instrument, byte[] Others)
{
    public char? HandlInst { get; init; }

    public TimeSpan? ExpiresIn { get; init; }

    public int? ExpiresInDays { get; init; }

    public void Write(FixWriter body, long unixMillis)
    {
        body.AddFields(Instrument).AddFields(Others);
        if (ExpiresIn is { } time)
            body.AddTime(Tags.ExpireTime, unixMillis + (long)time.TotalMilliseconds);
        if (ExpiresInDays is { } days)
            body.Add(Tags.ExpireDate, $"{DateTimeOffset.FromUnixTimeMilliseconds(unixMillis).AddDays(days):yyyyMMdd}");
    }
}
