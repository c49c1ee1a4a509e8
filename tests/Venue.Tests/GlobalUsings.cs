global using Venue.Engine;
global using Venue.Runtime;
global using Venue.Tests.Support;
