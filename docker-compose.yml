# docker compose up --build                the venue, on 127.0.0.1:9878 (FIX) and 127.0.0.1:8080 (console and API)
# docker compose run --rm injector         a load test against it
# docker compose --profile cluster up --build primary standby
#                                          a primary on 9879 and 8081, a standby on 9880 and 8082, and three NATS nodes
x-nats: &nats
  profiles: [cluster]
  # docker/nats.conf sets sync_interval, which needs 2.10.23 or later.
  image: nats:2.11-alpine
  restart: unless-stopped

x-node: &node
  profiles: [cluster]
  build: .
  depends_on: [nats1, nats2, nats3]
  # Set both tokens in the shell, so that they work on whichever node is the primary.
  environment: [VENUE_ADMIN_TOKEN, VENUE_VIEW_TOKEN]
  stop_grace_period: 1m
  restart: unless-stopped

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

  nats1:
    <<: *nats
    command: [-c, /etc/nats/venue.conf, --name, nats1]
    volumes: ["nats1:/data", "./docker/nats.conf:/etc/nats/venue.conf:ro"]

  nats2:
    <<: *nats
    command: [-c, /etc/nats/venue.conf, --name, nats2]
    volumes: ["nats2:/data", "./docker/nats.conf:/etc/nats/venue.conf:ro"]

  nats3:
    <<: *nats
    command: [-c, /etc/nats/venue.conf, --name, nats3]
    volumes: ["nats3:/data", "./docker/nats.conf:/etc/nats/venue.conf:ro"]

  # The two are alike: whichever takes the lease is the primary, and only that one is healthy.
  primary:
    <<: *node
    ports: ["127.0.0.1:9879:9878", "127.0.0.1:8081:8080"]
    volumes: ["primary:/var/lib/venue/venue-data", "./docker/cluster.toml:/etc/venue/venue.toml:ro"]

  standby:
    <<: *node
    ports: ["127.0.0.1:9880:9878", "127.0.0.1:8082:8080"]
    volumes: ["standby:/var/lib/venue/venue-data", "./docker/cluster.toml:/etc/venue/venue.toml:ro"]

volumes:
  data:
  nats1:
  nats2:
  nats3:
  primary:
  standby:
