return await Venue.Cli.Tool.RunAsync(args);

/// <summary>Declared here, or ASP.NET Core's source generator would make it public.</summary>
internal sealed partial class Program;
