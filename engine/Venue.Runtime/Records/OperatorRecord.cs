using System.Text.Json;
using NodaTime.Serialization.SystemTextJson;
using Venue.Engine.Commands;
using Venue.Runtime.Catalogues;

namespace Venue.Runtime.Records;

/// <summary>
/// The stored form of an operator's command: a name, then JSON. Names and properties are on disk for good.
/// </summary>
internal static class OperatorRecord
{
    private static readonly Dictionary<string, Type> Types = new()
    {
        ["catalogue"] = typeof(ChangeCatalogue),
        ["instruments"] = typeof(ListInstruments),
        ["on-demand"] = typeof(ListOnDemand),
        ["rules"] = typeof(AdoptRules),
        ["trader"] = typeof(AdmitTrader),
        ["halt"] = typeof(HaltTrading),
        ["resume"] = typeof(ResumeTrading),
        ["price"] = typeof(SetPrice),
        ["prices"] = typeof(SetPrices),
        ["fixings"] = typeof(SetFixings),
        ["positions"] = typeof(OpenPositions),
        ["sub-accounts"] = typeof(SetSubAccounts),
        ["switch"] = typeof(SwitchLiquidity),
        ["block"] = typeof(ReportBlock),
        ["block-answer"] = typeof(AnswerBlock),
        ["cancel-orders"] = typeof(CancelOrders),
        ["risk-configuration"] = typeof(ConfigureRisk),
        ["risk-limits"] = typeof(SetRiskLimits),
        ["kill-switch"] = typeof(SetKillSwitch),
        ["bust"] = typeof(BustTrade),
        ["reprice"] = typeof(RepriceTrade),
        ["answer-rules"] = typeof(SetAnswerRules),
        ["message"] = typeof(AnswerMessage),
        ["repeat"] = typeof(RepeatScripts),
        ["end-answers"] = typeof(EndAnswers),
        ["recording"] = typeof(PlayRecording),
        ["steps"] = typeof(GiveSteps),
    };

    private static readonly JsonSerializerOptions Json = new JsonSerializerOptions(JsonSerializerDefaults.Web)
    {
        Converters = { new System.Text.Json.Serialization.JsonStringEnumConverter() },
    }.ConfigureForNodaTime(DateTimeZoneProviders.Tzdb);

    public static IEnumerable<Type> Commands => Types.Values;

    public static void Write(RecordWriter record, OperatorCommand command) => record
        .Text(Types.Single(entry => entry.Value == command.GetType()).Key)
        .Bytes(JsonSerializer.SerializeToUtf8Bytes(command, command.GetType(), Json));

    public static OperatorCommand Read(ref RecordReader record) =>
        Types.TryGetValue(record.Text(), out var type)
        && JsonSerializer.Deserialize(record.Bytes(), type, Json) is OperatorCommand command
            ? command
            : throw new InvalidDataException("The record holds a command that this release does not know.");
}
