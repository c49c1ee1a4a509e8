global using Venue.Engine;
global using Venue.Gateway;
global using Venue.Runtime;
