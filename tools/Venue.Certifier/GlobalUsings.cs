global using Venue.Client;
global using Venue.Engine;
global using Venue.FixSpec;
global using Venue.Gateway;
global using Venue.Runtime;
