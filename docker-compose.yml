# A whole site, for use behind an HTTPS proxy. Copy .env.example to .env first. See docs/deployment.md.

name: sweet

x-service: &service
  restart: unless-stopped
  init: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  networks: [inside]
  logging:
    driver: local

x-sweet: &sweet
  <<: *service
  build: .
  env_file: .env
  environment:
    SWEET_BASE_URL: ${SWEET_BASE_URL:?Set it in .env to the address that people use}
    SWEET_SECRET_KEY: ${SWEET_SECRET_KEY:?Set it in .env to a long random text}
    SWEET_PROXY_COUNT: ${SWEET_PROXY_COUNT:-1}
    SWEET_FILES_DIR: /files
    DATABASE_URL: postgres://sweet@postgres:5432/sweet
    # Apart from the URL, so that it may hold any character.
    PGPASSWORD: ${POSTGRES_PASSWORD:?Set it in .env to a long random text}
    CELERY_BROKER_URL: redis://redis:6379/0
    SWEET_SPARQL_QUERY_URL: http://oxigraph:7878/query
    SWEET_SPARQL_UPDATE_URL: http://oxigraph:7878/update
  depends_on:
    migrate:
      condition: service_completed_successfully
    redis:
      condition: service_healthy
    oxigraph:
      condition: service_healthy

x-checked: &checked
  interval: 15s
  timeout: 10s
  retries: 4
  start_period: 60s

x-heartbeat: &heartbeat
  <<: *checked
  test: [CMD-SHELL, "find /data/heartbeat -mmin -2 | grep -q ."]

services:
  web:
    <<: *sweet
    command: [sweet, web, --host, 0.0.0.0, --port, "3333"]
    ports: ["${SWEET_LISTEN:-127.0.0.1:3333}:3333"]
    networks: [inside, outside]
    volumes: ["files:/files"]
    stop_grace_period: 30s
    healthcheck:
      <<: *checked
      test: [CMD, python, -c, "import urllib.request as u; u.urlopen('http://127.0.0.1:3333/health')"]

  worker:
    <<: *sweet
    command: [sweet, worker, --heartbeat, /data/heartbeat]
    networks: [inside, outside]
    volumes: ["files:/files"]
    stop_grace_period: 60s
    healthcheck: *heartbeat

  scheduler:
    <<: *sweet
    command: [sweet, scheduler, --heartbeat, /data/heartbeat]
    healthcheck: *heartbeat

  migrate:
    <<: *sweet
    command: [sweet, migrate]
    restart: "no"
    depends_on:
      postgres:
        condition: service_healthy

  postgres:
    <<: *service
    image: postgres:17
    user: postgres
    # A web server holds up to 32 connections.
    command: [postgres, -c, max_connections=200]
    environment:
      POSTGRES_USER: sweet
      POSTGRES_DB: sweet
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set it in .env to a long random text}
    volumes: ["database:/var/lib/postgresql/data"]
    shm_size: 256mb
    stop_grace_period: 60s
    healthcheck:
      <<: *checked
      # Over TCP, since the server that sets a new database up answers on its socket only.
      test: [CMD, pg_isready, --host, 127.0.0.1, --port, "5432", --username, sweet]

  redis:
    <<: *service
    image: redis:7
    user: redis
    command: [redis-server, --port, "6379", --dir, /data]
    volumes: ["queue:/data"]
    healthcheck:
      <<: *checked
      test: [CMD, redis-cli, -e, -p, "6379", ping]

  # Sweet's image holds the Oxigraph that Sweet is tested with. It has no passwords, so it stays inside.
  oxigraph:
    <<: *service
    build: .
    command: [oxigraph, serve, --location, /store, --bind, "0.0.0.0:7878", --timeout-s, "30"]
    volumes: ["store:/store"]
    healthcheck:
      <<: *checked
      test: [CMD, python, -c, "import urllib.request as u; u.urlopen('http://127.0.0.1:7878/query?query=ASK%7B%7D')"]

networks:
  inside:
    internal: true
  # For the published port, and for mail, S3 and the sign-in service.
  outside:

volumes:
  database:
  files:
  queue:
  store:
