using Venue.Cli.Commands;
using Venue.Cli.Ctl;

namespace Venue.Cli;

/// <summary>Every command of the tool. The manual's page of commands is generated from their help.</summary>
internal static class CommandTree
{
    /// <summary>
    /// The two modes of <c>certify</c> give the same flags different meanings, so a tree has only one.
    /// </summary>
    public static RootCommand Create(bool certifiesAcceptor) => new("Venue: a FIX gateway and futures matching venue.")
    {
        SimulateCommand.Create(),
        DemoCommand.Create(),
        ServeCommand.Create(),
        OrderCommand.Create(),
        certifiesAcceptor ? CertifyAcceptorCommand.Create() : CertifyCommand.Create(),
        InjectCommand.Create(),
        ScriptCommand.Create(),
        DecodeCommand.Create(),
        DiffCommand.Create(),
        LearnCommand.Create(),
        ProxyCommand.Create(),
        InitCommand.Create(),
        CheckCommand.Create(),
        PasswordCommand.Create(),
        ProductsCommand.Create(),
        CtlCommand.Create(),
        TrfCommand.Create(),
        JournalCommand.Create(),
    };
}
