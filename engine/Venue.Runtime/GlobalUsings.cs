global using Venue.Engine;
