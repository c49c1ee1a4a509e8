namespace Venue.FixSpec;

/// <summary>Tags that QuickFIX/n has no name for.</summary>
internal static class VenueTags
{
    public const int SelfMatchPreventionID = 2362;
    public const int SelfMatchPreventionInstruction = 2964;
    public const int IceSelfMatchPreventionID = 9821;
    public const int IceSelfMatchPreventionInstruction = 9822;
}
