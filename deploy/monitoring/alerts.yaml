# Prometheus rules for servers that are scraped as the job "batchledger".
# Gauges describe the whole ledger on every server, so they take max(); counters are each server's own.
groups:
  - name: batchledger
    rules:
      - alert: BatchLedgerDown
        expr: up{job="batchledger"} == 0 or absent(up{job="batchledger"})
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: A server does not answer. Its log says why it stopped.

      - alert: BatchLedgerNotReady
        expr: bpr_ready == 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: A server is not ready. /health/ready says what it waits for.

      - alert: BatchLedgerServiceUnreachable
        expr: bpr_reachable == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: A server cannot reach its {{ $labels.service }}.

      - alert: BatchLedgerFallingBehind
        expr: max by (job, stage) (min_over_time(bpr_lag[15m])) > 10000 and max by (job, stage) (deriv(bpr_lag[15m])) >= 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: The lag of the stage {{ $labels.stage }} is large and does not shrink. Add threads or servers.

      - alert: BatchLedgerRejectsInputs
        expr: sum by (job) (increase(bpr_inputs_total{outcome="rejected"}[15m])) > 0
        labels: {severity: warning}
        annotations:
          summary: Inputs were rejected, so a record may be incomplete. See `bpr rejected`.

      - alert: BatchLedgerSetAside
        expr: max by (job) (delta(bpr_set_aside{kind="message"}[1h])) > 0
        labels: {severity: critical}
        annotations:
          summary: Something other than a server wrote to the ledger or an internal topic. See `bpr set-aside`.
      - alert: BatchLedgerParked
        expr: max by (job) (bpr_set_aside{kind="parked"}) > 0
        labels: {severity: critical}
        annotations:
          summary: A record's rules failed, so its inputs wait and it cannot be signed. See `bpr parked`.
      - alert: BatchLedgerWaitingDataGrows
        expr: max by (job) (bpr_unclaimed{state="waiting"}) > 2 * max by (job) (bpr_unclaimed{state="waiting"} offset 1d) + 100000
        for: 1h
        labels: {severity: warning}
        annotations:
          summary: Data that no batch claims has more than doubled in a day. Allocation events may be missing. See `bpr waiting`.

      - alert: BatchLedgerDataExpired
        expr: max by (job) (delta(bpr_unclaimed{state="expired"}[1h])) > 0
        labels: {severity: info}
        annotations:
          summary: Data expired before any batch claimed it. See `bpr waiting`.

      # A running batch is sealed hourly, so only a longer wait is a fault.
      - alert: BatchLedgerSealsLate
        expr: sum by (job) (increase(bpr_seal_time_seconds_count[30m])) - sum by (job) (increase(bpr_seal_time_seconds_bucket{le=~"3700(\\.0)?"}[30m])) >= 1
        labels: {severity: warning}
        annotations:
          summary: A version was sealed more than an hour after its record last changed.

      - alert: BatchLedgerLogTaskFails
        expr: bpr_log_failing == 1
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: The log's task {{ $labels.task }} fails, so checkpoints are missing. The page /log says why.

      - alert: BatchLedgerSourceSilent
        expr: max by (source, id) (bpr_source_up) == 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: The source {{ $labels.source }} is not delivering. The page /sources says why.

      - alert: BatchLedgerRequestsFail
        expr: sum by (job) (rate(bpr_http_requests_seconds_count{status=~"5..", route!="GET /health/ready"}[5m])) > 0.05 * sum by (job) (rate(bpr_http_requests_seconds_count[5m]))
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: More than 5% of requests fail on the server's side.
