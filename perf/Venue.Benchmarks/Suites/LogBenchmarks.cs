using System.Buffers;
using System.Text;
using Venue.Certifier.Logs;
using Venue.FixSpec.Names;
using Venue.FixSpec.Patterns;
using Venue.FixSpec.Wire;
using Venue.Scripts.Logs;
using Venue.Scripts.Searching;

namespace Venue.Benchmarks.Suites;

/// <summary>Reading a log of orders and their fills from the page cache. One operation is a megabyte.</summary>
public class LogBenchmarks
{
    private const int Megabytes = 40;

    private string _path = "";

    [Params('\u0001', '|')]
    public char Separator { get; set; }

    [GlobalSetup]
    public void Write()
    {
        using var file = File.OpenWrite(_path = Path.GetTempFileName());
        for (var order = 1; file.Position < Megabytes * 1_000_000L; order++)
        {
            var terms = $"11=order-{order}|55=TEST|54=1|38=10|40=2|44=99.5|60=20260114-15:00:00.000";
            Line(file, "D", "CLIENT", "VENUE", order, terms);
            Line(
                file, "8", "VENUE", "CLIENT", order,
                $"37={order}|17={order}|150=F|39=2|{terms}|32=10|31=99.5|14=10|151=0|6=99.5");
        }
    }

    [GlobalCleanup]
    public void Delete() => File.Delete(_path);

    [Benchmark(OperationsPerInvoke = Megabytes)]
    public int Where()
    {
        using var log = new LogFiles([_path]);
        return LogSearch.Where(log, [MessagePattern.Parse("35=8|OrdStatus=Rejected", FixNames.Standard)]).Count();
    }

    [Benchmark(OperationsPerInvoke = Megabytes)]
    public int Order()
    {
        using var log = new LogFiles([_path]);
        return LogSearch.Order(log, "order-5000").Count();
    }

    [Benchmark(OperationsPerInvoke = Megabytes)]
    public int Grade()
    {
        using var log = new LogFiles([_path]);
        var grader = new LogGrader();
        foreach (var logged in log.Read())
            grader.Take(logged);
        return grader.Finish().Breaches.Count;
    }

    private void Line(Stream file, string type, string sender, string target, int number, string fields)
    {
        var body = $"35={type}|34={number}|49={sender}|52=20260114-15:00:00.000|56={target}|{fields}|";
        var frame = new ArrayBufferWriter<byte>();
        FixWriter.Frame(frame, "FIX.4.4", [], Encoding.ASCII.GetBytes(body.Replace('|', '\u0001')));
        var text = Encoding.ASCII.GetString(frame.WrittenSpan).Replace('\u0001', Separator);
        file.Write(Encoding.ASCII.GetBytes($"20260114-15:00:00.000 : {text}\n"));
    }
}
