# Postgres, one server and two workers. See docs/operations.md.
x-tiffin: &tiffin
  build: .
  restart: unless-stopped
  init: true
  stop_grace_period: 60s
  depends_on:
    postgres:
      condition: service_healthy
  # The map and the daily backups.
  volumes:
    - map:/data
  # Every TIFFIN_ setting in this file reaches the server and the workers.
  env_file: .env
  environment:
    TIFFIN_HOST: 0.0.0.0
    TIFFIN_PORT: 4000
    DATABASE_URL: postgres://tiffin@postgres/tiffin
    # Kept out of the address, where some characters would need escaping.
    PGPASSWORD: ${POSTGRES_PASSWORD:?Put POSTGRES_PASSWORD in a file named .env}

services:
  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: tiffin
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Put POSTGRES_PASSWORD in a file named .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, because the first start runs a temporary server that answers only on its socket.
      test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=tiffin"]
      interval: 5s
      retries: 12

  server:
    <<: *tiffin
    command: ["serve", "--no-worker"]
    ports:
      - 127.0.0.1:4000:4000

  worker:
    <<: *tiffin
    command: ["worker", "--port", "4000"]
    deploy:
      replicas: 2

volumes:
  postgres:
  map:
