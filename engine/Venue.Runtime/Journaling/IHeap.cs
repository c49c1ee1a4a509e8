namespace Venue.Runtime.Journaling;

/// <summary>The process's managed memory, which a test may stand in for.</summary>
internal interface IHeap
{
    /// <summary>The most that it can hold. In a container, .NET makes that three quarters of the container.</summary>
    long Capacity { get; }

    /// <summary>What it holds, garbage included.</summary>
    long Size { get; }

    /// <summary>Clears out all garbage, which stops every thread meanwhile.</summary>
    void Collect();
}

internal sealed class ManagedHeap : IHeap
{
    public long Capacity { get; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public long Size => GC.GetTotalMemory(forceFullCollection: false);

    public void Collect() => GC.Collect();
}
