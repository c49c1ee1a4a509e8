using System.ComponentModel;
using System.Diagnostics;

namespace Venue.Tests.Support;

/// <summary>
/// A QuickFIX C++ program that runs in its settings' folder. Disposal kills it, so it sends no Logout.
/// </summary>
internal sealed class CppInitiator(string settings) : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    /// <summary>Compiled once for all tests.</summary>
    private static readonly Lazy<string?> Program = new(Compile);

    private readonly Process _process = Process.Start(
        new ProcessStartInfo(Compiled(), [settings])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            WorkingDirectory = Path.GetDirectoryName(settings),
        });

    public void Order(string line) => _process.StandardInput.WriteLine(line);

    public void WaitFor(params string[] parts)
    {
        string? line;
        do
        {
            line = _process.StandardOutput.ReadLineAsync().WaitAsync(Patience).Result;
            Assert.That(line, Is.Not.Null.And.Not.StartWith("reject"));
        }
        while (!parts.All(line.Contains));
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }

    private static string Compiled()
    {
        if (Program.Value is null)
            Assert.Ignore("This test needs g++ and QuickFIX C++: apt-get install g++ libquickfix-dev.");
        return Program.Value;
    }

    private static string? Compile()
    {
        using var folder = new ScratchFolder();
        var probe = folder.Write("probe.cpp", "#include <quickfix/FixValues.h>\n");
        if (!RunCompiler("-E", probe, "-o", folder["probe.ii"]).HasSucceeded)
            return null;

        var program = Path.Combine(AppContext.BaseDirectory, "Interop", "initiator");
        var (hasSucceeded, errors) = RunCompiler($"{program}.cpp", "-o", program, "-lquickfix", "-pthread");
        return hasSucceeded ? program : throw new InvalidOperationException(errors);
    }

    private static (bool HasSucceeded, string Errors) RunCompiler(params string[] arguments)
    {
        try
        {
            var start = new ProcessStartInfo("g++", ["-std=c++14", "-w", .. arguments])
            {
                RedirectStandardError = true
            };
            using var compiler = Process.Start(start);
            var errors = compiler.StandardError.ReadToEnd();
            compiler.WaitForExit();
            return (compiler.ExitCode == 0, errors);
        }
        catch (Win32Exception missing)
        {
            return (false, missing.Message);
        }
    }
}
