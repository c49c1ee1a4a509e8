global using Venue.Client;
global using Venue.FixSpec;
