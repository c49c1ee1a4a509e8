# docker compose up --build                the venue, on 127.0.0.1:9878 (FIX) and 127.0.0.1:8080 (console and API)
# docker compose run --rm injector         a load test against it
services:
  venue:
    build: .
    ports:
      - "127.0.0.1:9878:9878"
      - "127.0.0.1:8080:8080"
    volumes:
      - data:/var/lib/venue/venue-data
      - ./docker/venue.toml:/etc/venue/venue.toml:ro
    stop_grace_period: 1m
    restart: unless-stopped

  injector:
    profiles: [load]
    build: .
    command: [inject, --host, venue, --rate, "5000", --duration, "30"]
    healthcheck:
      disable: true
    depends_on:
      venue:
        condition: service_healthy

volumes:
  data:
