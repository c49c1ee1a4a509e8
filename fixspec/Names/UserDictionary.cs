using System.Collections.Concurrent;
using System.Text;
using QuickFix;
using QuickFix.DataDictionary;
using Venue.FixSpec.Wire;

namespace Venue.FixSpec.Names;

/// <summary>
/// Another venue's dictionary. Nothing changes it once it has been read. It serves any
/// version of FIX, since the version in such a file is often that of the venue's document.
/// </summary>
internal sealed class UserDictionary(string path)
{
    /// <summary>The session layer reads these itself, so their definitions stay the standard's.</summary>
    private static readonly int[] SessionTags =
    [
        Tags.BeginString, Tags.BodyLength, Tags.MsgSeqNum, Tags.SenderCompID, Tags.TargetCompID, Tags.SendingTime,
        Tags.PossDupFlag, Tags.PossResend, Tags.OrigSendingTime, Tags.CheckSum, Tags.HeartBtInt, Tags.BeginSeqNo,
        Tags.EndSeqNo, Tags.NewSeqNo, Tags.GapFillFlag, Tags.ResetSeqNumFlag,
    ];

    private readonly ConcurrentDictionary<FixVersion, DataDictionary> _completed = new();

    public string Path { get; } = path;

    public Dictionary<int, DDField> Fields { get; } = [];

    public Dictionary<string, int> FieldNames { get; } = new(StringComparer.OrdinalIgnoreCase);

    public Dictionary<string, DDMap> Messages { get; } = [];

    public Dictionary<string, string> MessageNames { get; } = new(StringComparer.OrdinalIgnoreCase);

    public DDMap Header { get; } = new();

    public DDMap Trailer { get; } = new();

    /// <summary>Each data field's tag, by the tag that gives its length.</summary>
    public Dictionary<int, int> DataTags { get; } = [];

    /// <summary>The flaws that were passed over, each with its line.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>The file, with the version's own session layer wherever the file is silent.</summary>
    public DataDictionary For(FixVersion version) => _completed.GetOrAdd(version, Complete);

    private DataDictionary Complete(FixVersion version)
    {
        var stock = FixDictionaries.For(version);
        var whole = new DataDictionary(new MemoryStream(Encoding.ASCII.GetBytes(
            $"<fix major='{stock.MajorVersion}' minor='{stock.MinorVersion}'><header/><trailer/></fix>")))
        {
            Header = Around(stock.Header, Header, stock.Trailer),
            Trailer = Around(stock.Trailer, Trailer, stock.Header),
        };
        var isSessionOnly = Messages.Keys.All(Message.IsAdminMsgType);
        foreach (var (type, layout) in stock.Messages.Where(entry =>
            isSessionOnly || Message.IsAdminMsgType(entry.Key)))
            whole.Messages[type] = layout;
        foreach (var (type, layout) in Messages)
        {
            var standard = whole.Messages.GetValueOrDefault(type) ?? new DDMap();
            var message = whole.Messages[type] = Layouts.Either(layout, standard);
            message.ReqFields.UnionWith(
                layout.ReqFields.Where(tag => !whole.IsHeaderField(tag) && !whole.IsTrailerField(tag)));
            message.ReqFields.UnionWith(standard.ReqFields.Where(SessionTags.Contains));
            message.ReqFields.RemoveWhere(IsNeverParsed);
        }

        var inherited = whole.Messages.Values.Append(whole.Header).Append(whole.Trailer).SelectMany(Layouts.AllFields);
        foreach (var field in SessionTags.Select(tag => stock.FieldsByTag[tag]).Concat(Fields.Values).Concat(inherited))
            whole.FieldsByTag.TryAdd(field.Tag, field);
        whole.FieldsByTag[Tags.MsgType] = FieldTypes.Define(Tags.MsgType, nameof(Tags.MsgType), FieldTypes.Text, []);
        return whole;
    }

    /// <summary>A header or a trailer. One file describes both directions, and resent messages too.</summary>
    private DDMap Around(DDMap stock, DDMap theirs, DDMap opposite) => new()
    {
        Fields = stock.Fields.Concat(
            theirs.Fields.Where(field => !stock.IsField(field.Key) && !opposite.IsField(field.Key)))
            .ToDictionary(),
        Groups = stock.Groups,
        ReqFields =
        [
            .. stock.ReqFields,
            .. theirs.ReqFields.Where(tag =>
                !SessionTags.Contains(tag) && !opposite.IsField(tag) && !IsNeverParsed(tag)),
        ],
    };

    /// <summary>These are taken out of a message before QuickFIX/n sees it, so it must not ask for them.</summary>
    private bool IsNeverParsed(int tag) =>
        tag is Tags.NoHops or Tags.NoMsgTypes or Tags.SignatureLength or Tags.Signature
            || DataTags.ContainsKey(tag) || DataTags.ContainsValue(tag)
            || FixFields.DataTagAfter(tag) != 0 || FixFields.DataTagAfter(tag - 1) == tag;
}
