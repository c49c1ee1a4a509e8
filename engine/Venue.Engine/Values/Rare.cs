using System.Runtime.CompilerServices;

namespace Venue.Engine.Values;

/// <summary>A large value that is nearly always its default. It takes one reference, and copies share it.</summary>
internal readonly record struct Rare<T>
    where T : struct, IEquatable<T>
{
    private static readonly StrongBox<T> Default = new();

    private readonly StrongBox<T>? _box;

    public Rare(in T value) => _box = value.Equals(Default.Value) ? null : new(value);

    public bool IsSet => _box is not null;

    public ref readonly T Value => ref (_box ?? Default).Value;

    /// <summary>Allocates only if the value is another.</summary>
    public Rare<T> With(in T value) => value.Equals(Value) ? this : new(value);

    public bool Equals(Rare<T> other) => Value.Equals(other.Value);

    public override int GetHashCode() => Value.GetHashCode();
}
