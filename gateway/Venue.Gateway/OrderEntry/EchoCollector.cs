using System.Buffers;
using Venue.Engine.Orders;
using Venue.FixSpec;
using Venue.FixSpec.Wire;
using Venue.Gateway.Reports;
using Venue.Gateway.Sessions;

namespace Venue.Gateway.OrderEntry;

/// <summary>
/// Gathers, from one request after another, the fields that are to come back. Each is kept under its tag.
/// </summary>
internal sealed class EchoCollector(Limits limits)
{
    public const int LongestValue = 256;

    private readonly ArrayBufferWriter<byte> _kept = new();
    private readonly HashSet<int> _tags = [];
    private readonly FixWriter _field = new();
    private readonly List<Party> _parties = [];

    /// <summary>Set once something could not be kept.</summary>
    public string? Problem { get; private set; }

    public void Clear()
    {
        _kept.ResetWrittenCount();
        _tags.Clear();
        _parties.Clear();
        Problem = null;
    }

    /// <summary>The first of a repeated field counts.</summary>
    public void Add(int tag, ReadOnlySpan<byte> value)
    {
        if (!value.IsEmpty && Fits(tag, value) && _tags.Add(tag))
            ClientFields.Write(_kept, tag, _field.Clear().Add(tag, value).Written);
    }

    /// <summary>
    /// Keeps a field or a whole group that the dialect lists, as it came, and in place of the venue's own echo.
    /// </summary>
    public void AddListed(int tag, ReadOnlySpan<byte> encoded)
    {
        if (_tags.Add(tag))
            ClientFields.Write(_kept, EchoWriting.ListedKey(tag), encoded);
    }

    /// <summary>Takes a field of the Parties group, whose counts and order are put right on the way back.</summary>
    public void AddToParties(in FixFields field)
    {
        if (field.Value.IsEmpty || !Fits(field.Tag, field.Value))
            return;
        if (field.Tag == Tags.PartyID)
            _parties.Add(new Party(field.Text));
        if (_parties is not [.., var party])
            return;

        if (field.Tag == Tags.PartyIDSource && field.Value.Length == 1)
            party.Source = field.Text;
        else if (field.Tag == Tags.PartyRole && field.Number is not null)
            party.Role = field.Text;
        else if (field.Tag == Tags.PartySubID)
            party.SubIds.Add((field.Text, null));
        else if (field.Tag == Tags.PartySubIDType && field.Number is not null && party.SubIds is [.., var (id, _)])
            party.SubIds[^1] = (id, field.Text);
    }

    public ClientFields Finish(FixVersion version)
    {
        if (_parties.Count > 0 && _tags.Add(Tags.NoPartyIDs))
            ClientFields.Write(_kept, Tags.NoPartyIDs, Parties(version));
        _parties.Clear();
        if (_kept.WrittenCount <= limits.EchoBytes)
            return new ClientFields(_kept.WrittenCount == 0 ? null : _kept.WrittenSpan.ToArray());

        Problem ??=
            $"The fields echoed on reports may take at most {limits.EchoBytes} bytes (limits.echo_bytes); send fewer.";
        return default;
    }

    private bool Fits(int tag, ReadOnlySpan<byte> value)
    {
        if (value.Length > LongestValue)
            Problem ??= $"{OrderFields.Label(tag)} may have at most {LongestValue} characters.";
        return value.Length <= LongestValue;
    }

    private ReadOnlySpan<byte> Parties(FixVersion version)
    {
        _field.Clear().Add(Tags.NoPartyIDs, _parties.Count);
        foreach (var party in _parties)
        {
            _field.Add(Tags.PartyID, party.Id).Add(Tags.PartyIDSource, party.Source).Add(Tags.PartyRole, party.Role);
            if (party.SubIds.Count > 0 && version >= FixVersion.Fix44)
                _field.Add(Tags.NoPartySubIDs, party.SubIds.Count);
            foreach (var (id, type) in party.SubIds)
                _field.Add(Tags.PartySubID, id).Add(Tags.PartySubIDType, type);
        }

        return _field.Written;
    }

    private sealed record Party(string Id)
    {
        public string? Source { get; set; }

        public string? Role { get; set; }

        public List<(string Id, string? Type)> SubIds { get; } = [];
    }
}
