using System.Security.Cryptography;

namespace Venue.Gateway;

/// <summary>A salted PBKDF2 hash of a password. The password itself is never kept.</summary>
internal sealed class Credential
{
    private const string Scheme = "pbkdf2-sha256";
    private const int Iterations = 210_000;
    private const int HashLength = 32;

    private readonly int _iterations;
    private readonly byte[] _salt;
    private readonly Lazy<byte[]> _hash;

    private Credential(int iterations, byte[] salt, Func<byte[]> hash)
    {
        _iterations = iterations;
        _salt = salt;
        _hash = new Lazy<byte[]>(hash);
    }

    /// <summary>Matches nothing, and takes as long as any other to say so.</summary>
    public static Credential Nobody { get; } = new(Iterations, new byte[16], () => new byte[HashLength]);

    public string Encoded =>
        $"{Scheme}:{_iterations}:{Convert.ToBase64String(_salt)}:{Convert.ToBase64String(_hash.Value)}";

    public static Credential Of(string password)
    {
        var salt = RandomNumberGenerator.GetBytes(16);
        return new Credential(Iterations, salt, () => Derive(password, salt, Iterations));
    }

    public static Credential? Parse(string encoded)
    {
        try
        {
            return encoded.Split(':') is [Scheme, var count, var salt, var hash]
                && int.TryParse(count, out var iterations) && iterations is > 0 and <= 10_000_000
                && Convert.FromBase64String(hash) is { Length: HashLength } bytes
                    ? new Credential(iterations, Convert.FromBase64String(salt), () => bytes)
                    : null;
        }
        catch (FormatException)
        {
            return null;
        }
    }

    public bool Matches(string password) =>
        CryptographicOperations.FixedTimeEquals(Derive(password, _salt, _iterations), _hash.Value);

    private static byte[] Derive(string password, byte[] salt, int iterations) =>
        Rfc2898DeriveBytes.Pbkdf2(password, salt, iterations, HashAlgorithmName.SHA256, HashLength);
}
