global using Venue.FixSpec;
