using Serilog.Core;
using Venue.Engine.Products;
using Venue.Runtime.Journal;
using Venue.Runtime.Storage;

namespace Venue.Benchmarks.Suites;

/// <summary>
/// Appending one batch, in the system's temporary folder. An order with its two reports is about 450 bytes.
/// </summary>
public class JournalBenchmarks
{
    private const int Batches = 200;

    private DirectoryInfo _folder = null!;
    private FileJournal? _journal;
    private byte[] _batch = [];

    [Params(450, 45_000)]
    public int Bytes { get; set; }

    [Params(true, false)]
    public bool Fsync { get; set; }

    [IterationSetup]
    public void Open()
    {
        _batch = new byte[Bytes];
        _folder = Directory.CreateTempSubdirectory("venue-bench-");
        _journal = OpenIn(_folder, Fsync ? Durability.Fsync : Durability.Os);
    }

    [IterationCleanup]
    public void Close()
    {
        _journal?.Dispose();
        _folder.Delete(recursive: true);
    }

    [Benchmark(OperationsPerInvoke = Batches)]
    public void Append()
    {
        for (var i = 0; i < Batches; i++)
            _journal?.Append(_batch);
    }

    internal static FileJournal OpenIn(DirectoryInfo folder, Durability durability) =>
        new(new LocalDisk(folder.FullName), new JournalOptions { Durability = durability }, Logger.None);
}
