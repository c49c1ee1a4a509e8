[assembly: Parallelizable(ParallelScope.Fixtures)]

// More than the cores, since much of a test's time goes in waiting for a heartbeat, a lease or a child process.
[assembly: LevelOfParallelism(6)]
