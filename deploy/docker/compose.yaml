# One server with Kafka and PostgreSQL, at https://localhost:8443. docs/install.md has the first start.
services:
  batchledger:
    image: batchledger:0.2.0
    build:
      context: ../..
      dockerfile: deploy/docker/Dockerfile
    environment:
      BPR_KAFKA: kafka:9092
      BPR_DB: jdbc:postgresql://postgres/batchledger?user=batchledger&password=${POSTGRES_PASSWORD:?put one into .env}
      BPR_SEAL_KEY: /var/lib/batchledger/seal.key
      BPR_PROXY: https://localhost:8443
    volumes:
      - batchledger:/var/lib/batchledger
    read_only: true
    tmpfs:
      - /tmp:exec # Native libraries are unpacked here.
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    mem_limit: 2g
    stop_grace_period: 90s
    restart: unless-stopped
    depends_on:
      kafka:
        condition: service_healthy
      postgres:
        condition: service_healthy

  # Ends TLS, with a certificate from its own authority.
  proxy:
    image: caddy:2
    command: caddy reverse-proxy --from localhost:8443 --to batchledger:8080
    ports:
      - 127.0.0.1:8443:8443
    volumes:
      - proxy:/data
    restart: unless-stopped
    depends_on:
      - batchledger

  kafka:
    image: apache/kafka:4.4.0
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: "0"
      # A server that was stopped for long must still know where it was.
      KAFKA_OFFSETS_RETENTION_MINUTES: "52560000"
      # With one broker there is no other copy, so each write goes to the disk.
      KAFKA_LOG_FLUSH_INTERVAL_MESSAGES: "1"
    volumes:
      - kafka:/var/lib/kafka/data
    healthcheck:
      test: /opt/kafka/bin/kafka-cluster.sh cluster-id --bootstrap-server localhost:9092
      interval: 15s
      timeout: 15s
      retries: 10
    restart: unless-stopped

  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: batchledger
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?put one into .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: pg_isready -h localhost -U batchledger
      interval: 5s
      retries: 20
    restart: unless-stopped

volumes:
  batchledger:
  kafka:
  postgres:
  proxy:
