namespace Venue.Gateway;

/// <summary>Writes the core's types as FIX fields. A null leaves the field out.</summary>
internal static class FieldWriting
{
    public static FixWriter Add(this FixWriter fields, int tag, Price? price) =>
        price is { } given ? fields.Close(given.Format(fields.Open(tag, Price.MaxTextLength))) : fields;

    public static FixWriter Add(this FixWriter fields, int tag, Instant? time) =>
        time is { } given ? fields.AddTime(tag, given.ToUnixTimeMilliseconds()) : fields;

    public static FixWriter Add(this FixWriter fields, int tag, LocalDate? date) =>
        date is { } day ? fields.Add(tag, (day.Year * 10_000) + (day.Month * 100) + day.Day) : fields;
}
