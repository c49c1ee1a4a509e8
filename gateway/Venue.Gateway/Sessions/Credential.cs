using System.Security.Cryptography;
using System.Text;

namespace Venue.Gateway.Sessions;

/// <summary>A salted PBKDF2 hash of a password. The password itself is never kept.</summary>
internal sealed class Credential
{
    private const string Scheme = "pbkdf2-sha256";
    private const int Iterations = 210_000;
    private const int HashLength = 32;

    private static readonly byte[] ProcessKey = RandomNumberGenerator.GetBytes(HashLength);

    /// <summary>Slow hashes run one at a time, so that logons cannot take the cores from matching.</summary>
    private static readonly SemaphoreSlim Hashing = new(1);

    private readonly int _iterations;
    private readonly byte[] _salt = [];
    private readonly byte[] _hash = [];

    /// <summary>
    /// A keyed digest of the right password, once this process has seen it, which makes reconnecting quick.
    /// </summary>
    private volatile byte[]? _digest;

    private Credential(byte[] digest) => _digest = digest;

    private Credential(int iterations, byte[] salt, byte[] hash)
    {
        _iterations = iterations;
        _salt = salt;
        _hash = hash;
    }

    /// <summary>The form to store. A credential made by <see cref="InMemory"/> has none.</summary>
    public string? Encoded =>
        _hash.Length == 0
            ? null
            : $"{Scheme}:{_iterations}:{Convert.ToBase64String(_salt)}:{Convert.ToBase64String(_hash)}";

    /// <summary>For a password that the configuration gives afresh at every start.</summary>
    public static Credential InMemory(string password) => new(Digest(password));

    public static Credential Of(string password)
    {
        var salt = RandomNumberGenerator.GetBytes(16);
        return new Credential(Iterations, salt, Derive(password, salt, Iterations)) { _digest = Digest(password) };
    }

    public static Credential? Parse(string encoded)
    {
        try
        {
            return encoded.Split(':') is [Scheme, var count, var salt, var hash]
                && int.TryParse(count, out var iterations) && iterations is > 0 and <= 10_000_000
                && Convert.FromBase64String(hash) is { Length: HashLength } bytes
                    ? new Credential(iterations, Convert.FromBase64String(salt), bytes)
                    : null;
        }
        catch (FormatException)
        {
            return null;
        }
    }

    public async Task<bool> MatchesAsync(string password, CancellationToken cancel)
    {
        if (_digest is { } known)
            return CryptographicOperations.FixedTimeEquals(Digest(password), known);

        await Hashing.WaitAsync(cancel);
        try
        {
            var derived = await Task.Run(() => Derive(password, _salt, _iterations), cancel);
            var matches = CryptographicOperations.FixedTimeEquals(derived, _hash);
            _digest = matches ? Digest(password) : _digest;
            return matches;
        }
        finally
        {
            Hashing.Release();
        }
    }

    private static byte[] Digest(string password) => HMACSHA256.HashData(ProcessKey, Encoding.UTF8.GetBytes(password));

    private static byte[] Derive(string password, byte[] salt, int iterations) =>
        Rfc2898DeriveBytes.Pbkdf2(password, salt, iterations, HashAlgorithmName.SHA256, HashLength);
}
