# The arrangement of docs/operators/deployment.md in containers, on Linux. This file is untested.
name: claimbook

x-claimbook: &claimbook
  build:
    context: ..
    dockerfile: deploy/Dockerfile
  init: true
  restart: unless-stopped
  stop_grace_period: 30s
  env_file: /etc/claimbook/claimbook.env
  environment:
    DATABASE_URL: postgres://claimbook:${POSTGRES_PASSWORD:?set it to letters and digits}@postgres/claimbook
    REDIS_URL: redis://redis:6379/0
  volumes:
    - data:/var/lib/claimbook
  depends_on:
    postgres:
      condition: service_healthy
    redis:
      condition: service_started

services:
  web:
    <<: *claimbook
    command: serve --host 0.0.0.0 --port 8000 --workers 4
    ports:
      - 127.0.0.1:8000:8000
    healthcheck:
      test:
        - CMD
        - python
        - -c
        - from urllib.request import urlopen; urlopen("http://127.0.0.1:8000/healthz")
      start_period: 1m

  worker:
    <<: *claimbook
    command: work --only worker
    deploy:
      replicas: 2

  beat:
    <<: *claimbook
    command: work --only beat

  proxy:
    image: nginx:stable
    restart: unless-stopped
    network_mode: host # So that it sees visitors' own addresses, which rate limits count by.
    volumes:
      - ./nginx.conf:/etc/nginx/conf.d/default.conf:ro
      - /etc/claimbook/tls:/etc/claimbook/tls:ro

  postgres:
    image: postgres:17
    restart: unless-stopped
    shm_size: 256mb
    environment:
      POSTGRES_USER: claimbook
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username claimbook
      interval: 5s

  redis:
    image: redis:7
    restart: unless-stopped
    command: ["redis-server", "--save", ""] # Nothing in it needs to survive.

volumes:
  data:
  database:
