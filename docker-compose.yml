# Put the two passwords in a file named .env beside this one; docs/deployment.md shows how.
name: boresight

x-boresight: &boresight
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 20s
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  env_file: [{path: .env, required: false}]
  environment:
    DATABASE_URL: postgres://boresight:${POSTGRES_PASSWORD:?set it in .env}@postgres:5432/boresight
    REDIS_URL: redis://:${REDIS_PASSWORD:?set it in .env}@redis:6379/0
  volumes:
    - data:/data
    - backups:/backups
  depends_on:
    postgres: {condition: service_healthy}
    redis: {condition: service_healthy}

x-patience: &patience
  interval: 30s
  timeout: 20s
  start_period: 90s

services:
  web:
    <<: *boresight
    command: [boresight, serve, --only, web, --host, 0.0.0.0, --port, "8000"]
    # Only a proxy on this machine can reach it.
    ports: ["127.0.0.1:${BORESIGHT_PORT:-8000}:8000"]
    healthcheck:
      <<: *patience
      test:
        - CMD
        - python
        - -c
        - import urllib.request; urllib.request.urlopen("http://127.0.0.1:8000/health/")

  worker:
    <<: *boresight
    command: [boresight, serve, --only, worker]
    healthcheck:
      <<: *patience
      test: [CMD, boresight, health, --only, worker]

  beat:
    <<: *boresight
    command: [boresight, serve, --only, beat]
    healthcheck:
      <<: *patience
      test: [CMD, boresight, health, --only, beat]

  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: boresight
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, boresight]
      interval: 5s
      start_period: 60s

  # It keeps nothing on disk: every job is a row in the database, and is sent again if lost.
  redis:
    image: redis:7
    restart: unless-stopped
    command: [redis-server, --save, "", --requirepass, "${REDIS_PASSWORD:?set it in .env}"]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?set it in .env}
    healthcheck:
      test: [CMD, redis-cli, -e, ping]
      interval: 5s

volumes:
  backups:
  data:
  database:
