namespace Venue.Admin.Views;

internal sealed record FieldView(int? Tag, string? Name, string Value, string? Meaning);

/// <summary><c>reason</c> is set on a reject of any kind, and on a Logout that gives one.</summary>
internal sealed record MessageView(
    long Number, string Direction, string? SeqNum, string? SendingTime, string Type, string Summary, string? Reason,
    bool Cut, List<FieldView> Fields)
{
    /// <summary>Changes when the numbers start again.</summary>
    public string? Run { get; init; }

    /// <summary>What is wrong with a message that its receiver must ignore.</summary>
    public string? Garbled { get; init; }

    /// <summary>It has PossDupFlag(43) or PossResend(97).</summary>
    public bool Resent { get; init; }
}
