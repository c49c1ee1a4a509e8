using System.Buffers.Text;
using System.Numerics;
using System.Runtime.Intrinsics;
using System.Text;

namespace Venue.FixSpec.Wire;

/// <summary>
/// Walks a raw message's fields without allocating. A data field is read by its length, so it may hold SOH.
/// </summary>
/// <param name="message">The fields to walk.</param>
/// <param name="dataTags">Data fields beyond the standard's, each by the tag that gives its length.</param>
internal ref struct FixFields(ReadOnlySpan<byte> message, Dictionary<int, int>? dataTags = null)
{
    private ReadOnlySpan<byte> _rest = message;

    /// <summary>The current field's tag, or -1 if it has none that can be read.</summary>
    public int Tag { get; private set; }

    public ReadOnlySpan<byte> Value { get; private set; }

    /// <summary>The whole field, with its tag and its SOH.</summary>
    public ReadOnlySpan<byte> Raw { get; private set; }

    public bool IsData { get; private set; }

    /// <summary>The tag of the data whose length the current field gives, or 0.</summary>
    public readonly int DataTag =>
        dataTags is not null && dataTags.TryGetValue(Tag, out var data) ? data : DataTagAfter(Tag);

    public readonly string Text => Encoding.Latin1.GetString(Value);

    public readonly long? Number =>
        Utf8Parser.TryParse(Value, out long number, out var length) && length == Value.Length ? number : null;

    /// <summary>The value of the first field with this tag.</summary>
    public static string? Find(ReadOnlySpan<byte> message, int tag)
    {
        for (var fields = new FixFields(message); fields.MoveNext();)
        {
            if (fields.Tag == tag)
                return fields.Text;
        }

        return null;
    }

    /// <summary>Whether any version has this field in its header.</summary>
    public static bool IsHeader(int tag) => QuickFix.Message.IsHeaderField(tag, null)
        || tag is Tags.ApplVerID or Tags.CstmApplVerID or Tags.ApplExtID or Tags.SecureData
            or Tags.OnBehalfOfSendingTime
        || tag is >= Tags.NoHops and <= Tags.HopRefID;

    /// <summary>The tag that holds the data whose length this tag gives, or 0.</summary>
    public static int DataTagAfter(int lengthTag) => lengthTag switch
    {
        Tags.SignatureLength => Tags.Signature,
        Tags.SecureDataLen or Tags.RawDataLength or Tags.XmlDataLen or Tags.EncodedListStatusTextLen
            or Tags.EncodedLegIssuerLen or Tags.EncodedLegSecurityDescLen
            or Tags.EncryptedPasswordLen or Tags.EncryptedNewPasswordLen or Tags.SecurityXMLLen
            or Tags.DerivativeEncodedIssuerLen or Tags.DerivativeEncodedSecurityDescLen or Tags.DerivativeSecurityXMLLen
            or Tags.EncodedSymbolLen or Tags.EncodedMktSegmDescLen or Tags.EncodedSecurityListDescLen
            or Tags.RelationshipRiskEncodedSecurityDescLen or Tags.RiskEncodedSecurityDescLen => lengthTag + 1,
        >= Tags.EncodedIssuerLen and <= Tags.EncodedUnderlyingSecurityDescLen when lengthTag % 2 == 0 => lengthTag + 1,
        _ => 0,
    };

    public bool MoveNext()
    {
        if (_rest.IsEmpty)
            return false;

        var tag = 0;
        var start = 0;
        for (; start < _rest.Length && start < 9 && char.IsAsciiDigit((char)_rest[start]); start++)
            tag = (tag * 10) + _rest[start] - '0';

        var isTagged = start > 0 && start < _rest.Length && _rest[start] == '=';
        start = isTagged ? start + 1 : 0;
        var value = _rest[start..];
        var length = isTagged && tag > 0 && DataTag == tag ? Number ?? -1 : -1;
        IsData = length >= 0 && length < value.Length && value[(int)length] == FixWriter.Soh;
        if (!IsData)
            length = LengthToSoh(value);

        Tag = isTagged ? tag : -1;
        Value = value[..(int)length];
        Raw = _rest[..Math.Min(_rest.Length, start + (int)length + 1)];
        _rest = _rest[Raw.Length..];
        return true;
    }

    /// <summary>
    /// Most values are so short that one comparison finds their end sooner than a call to search for it.
    /// </summary>
    public static int LengthToSoh(ReadOnlySpan<byte> bytes) =>
        bytes.Length >= Vector128<byte>.Count
        && Vector128.Equals(Vector128.Create(bytes), Vector128.Create(FixWriter.Soh)).ExtractMostSignificantBits()
            is not 0 and var found
            ? BitOperations.TrailingZeroCount(found)
            : bytes.IndexOf(FixWriter.Soh) is >= 0 and var end ? end : bytes.Length;
}
