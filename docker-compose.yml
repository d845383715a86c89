# The team set-up. It needs a .env file beside it: see docs/how-to/install-the-portal.md.
name: cdmportal

x-logging: &logging
  driver: json-file
  options: {max-size: 20m, max-file: "5"}

x-portal: &portal
  build: .
  logging: *logging
  init: true
  restart: unless-stopped
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  # For the optional settings, such as EMAIL_URL and those of S3.
  env_file: [.env]
  environment:
    CDMPORTAL_URL: ${CDMPORTAL_URL:?Set it in .env to the address that users will open}
    CDMPORTAL_SECRET_KEY: ${CDMPORTAL_SECRET_KEY:?Set it in .env}
    DATABASE_URL: postgres://cdmportal:${POSTGRES_PASSWORD:?Set it in .env}@postgres:5432/cdmportal
    REDIS_URL: redis://:${REDIS_PASSWORD:?Set it in .env}@redis:6379/0
    CDMPORTAL_DATA_DIR: /data
    CDMPORTAL_BIND: 0.0.0.0:8000
    CDMPORTAL_PULSE_FILE: /tmp/cdmportal-pulse
  volumes: ["data:/data"]

x-timing: &timing
  interval: 15s
  timeout: 10s
  retries: 4
  start_period: 2m

x-background: &background
  <<: *portal
  # The web service migrates the database before it answers.
  depends_on:
    web: {condition: service_healthy}
  healthcheck:
    <<: *timing
    test: [CMD-SHELL, 'find "$$CDMPORTAL_PULSE_FILE" -mmin -2 | grep -q .']

services:
  web:
    <<: *portal
    command: [cdmportal, web]
    mem_limit: ${CDMPORTAL_WEB_MEMORY:-4g}
    # Only for a proxy on this machine, which adds TLS.
    ports: ["127.0.0.1:${CDMPORTAL_PORT:-8000}:8000"]
    depends_on:
      postgres: {condition: service_healthy}
      redis: {condition: service_healthy}
    healthcheck:
      <<: *timing
      test:
        - CMD
        - python
        - -c
        - >-
          from http.client import HTTPConnection;
          web = HTTPConnection('127.0.0.1:8000');
          web.request('GET', '/health/?only=database');
          raise SystemExit(web.getresponse().status != 200)

  worker:
    <<: *background
    command: [cdmportal, worker]
    # One job at its own limit of 4 GB, with ordinary jobs beside it.
    mem_limit: ${CDMPORTAL_WORKER_MEMORY:-6g}
    # Time to hand unfinished jobs back to the queue.
    stop_grace_period: 20s
    deploy:
      replicas: ${CDMPORTAL_WORKERS:-2}

  beat:
    <<: *background
    command: [cdmportal, beat]
    mem_limit: 512m

  postgres:
    image: postgres:15-bookworm
    mem_limit: ${POSTGRES_MEMORY:-2g}
    logging: *logging
    restart: unless-stopped
    environment:
      POSTGRES_USER: cdmportal
      POSTGRES_DB: cdmportal
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set it in .env}
    volumes: ["database:/var/lib/postgresql/data"]
    healthcheck:
      <<: *timing
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, cdmportal]

  redis:
    image: redis:7-bookworm
    mem_limit: 256m
    logging: *logging
    restart: unless-stopped
    # It keeps nothing on disk: the database is the record of jobs.
    command: [redis-server, --save, "", --requirepass, "${REDIS_PASSWORD:?Set it in .env}"]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?Set it in .env}
    healthcheck:
      <<: *timing
      test: [CMD-SHELL, redis-cli ping | grep -q PONG]

volumes:
  data:
  database:
