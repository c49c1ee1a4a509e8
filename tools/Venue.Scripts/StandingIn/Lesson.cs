namespace Venue.Scripts.StandingIn;

internal enum LessonKind
{
    /// <summary>The report gets the field with this value.</summary>
    Set,
    LeaveOut,
    Echo,

    /// <summary>Nothing is done, and the evidence says why.</summary>
    Unlearned,
}

/// <summary>What the log says of one field in one kind of report.</summary>
internal sealed record Lesson(LessonKind Kind, int Tag, string Evidence, string Value = "")
{
    public bool MayIdentify { get; init; }
}
