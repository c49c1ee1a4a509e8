using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Venue.Engine.Values;

/// <summary>Asks the processor for memory that will soon be read, without waiting for it. It changes nothing.</summary>
internal static unsafe class Prefetch
{
    public const int CacheLine = 64;

    public static void Line<T>(in T item)
    {
        ref var first = ref Unsafe.As<T, byte>(ref Unsafe.AsRef(in item));
        if (Sse.IsSupported)
            Sse.Prefetch0(Unsafe.AsPointer(ref first));
        else
            _ = Volatile.Read(ref first);
    }

    /// <summary>The first bytes of an object. If the collector moves it meanwhile, only the hint is lost.</summary>
    public static void Object(object? item, int bytes)
    {
        var start = (byte*)Unsafe.As<object?, nint>(ref item);
        for (var offset = 0; Sse.IsSupported && offset <= bytes; offset += CacheLine)
            Sse.Prefetch0(start + offset);
    }
}
