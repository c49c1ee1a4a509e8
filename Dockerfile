FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet publish tools/Venue.Cli -c Release -o /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
ENV PATH="/app:$PATH"

# A new volume takes its owner from this folder. `venue ctl` finds the token here by itself.
WORKDIR /var/lib/venue
RUN install -d -o "$APP_UID" -g "$APP_UID" -m 700 venue-data
VOLUME /var/lib/venue/venue-data
USER $APP_UID

EXPOSE 9878 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s CMD ["venue", "ctl", "health"]
ENTRYPOINT ["venue"]

# Listening beyond loopback needs passwords or an explicit setting, so mount a configuration here.
CMD ["serve", "--config", "/etc/venue/venue.toml", "--bind", "0.0.0.0"]
