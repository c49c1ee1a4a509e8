global using Venue.Engine;
global using Venue.FixSpec;
global using Venue.Runtime;
