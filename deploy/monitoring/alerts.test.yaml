# promtool test rules alerts.test.yaml: each alert is quiet at first, and fires on its fault.
rule_files: [alerts.yaml]
evaluation_interval: 1m
tests:
  - interval: 1m
    input_series:
      - {series: 'up{job="batchledger"}', values: 1 0x10}
    alert_rule_test:
      - {alertname: BatchLedgerDown, eval_time: 1m, exp_alerts: []}
      - alertname: BatchLedgerDown
        eval_time: 5m
        exp_alerts:
          - exp_labels: {severity: critical, job: batchledger}
            exp_annotations:
              summary: A server does not answer. Its log says why it stopped.

  - interval: 1m
    input_series:
      - {series: 'bpr_ready', values: 1 0x30}
    alert_rule_test:
      - {alertname: BatchLedgerNotReady, eval_time: 1m, exp_alerts: []}
      - alertname: BatchLedgerNotReady
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: A server is not ready. /health/ready says what it waits for.

  - interval: 1m
    input_series:
      - {series: 'bpr_reachable{service="kafka"}', values: 1 0x10}
    alert_rule_test:
      - {alertname: BatchLedgerServiceUnreachable, eval_time: 1m, exp_alerts: []}
      - alertname: BatchLedgerServiceUnreachable
        eval_time: 5m
        exp_alerts:
          - exp_labels: {severity: critical, service: kafka}
            exp_annotations:
              summary: A server cannot reach its kafka.

  - interval: 1m
    input_series:
      - {series: 'bpr_lag{stage="assembly"}', values: 20000+100x30}
      - {series: 'bpr_lag{stage="archive"}', values: 90000-1000x30}
    alert_rule_test:
      - {alertname: BatchLedgerFallingBehind, eval_time: 1m, exp_alerts: []}
      - alertname: BatchLedgerFallingBehind
        eval_time: 25m
        exp_alerts:
          - exp_labels: {severity: warning, stage: assembly}
            exp_annotations:
              summary: The lag of the stage assembly is large and does not shrink. Add threads or servers.

  - interval: 1m
    input_series:
      - {series: 'bpr_inputs_total{outcome="rejected"}', values: 0 0 1x5}
      - {series: 'bpr_inputs_total{outcome="accepted"}', values: 0+100x5}
    alert_rule_test:
      - {alertname: BatchLedgerRejectsInputs, eval_time: 1m, exp_alerts: []}
      - alertname: BatchLedgerRejectsInputs
        eval_time: 5m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: Inputs were rejected, so a record may be incomplete. See `bpr rejected`.

  - interval: 1m
    input_series:
      - {series: 'bpr_unclaimed{state="waiting"}', values: 1000+200x1560}
    alert_rule_test:
      - {alertname: BatchLedgerWaitingDataGrows, eval_time: 1m, exp_alerts: []}
      - alertname: BatchLedgerWaitingDataGrows
        eval_time: 26h
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: Data that no batch claims has more than doubled in a day. Allocation events may be missing. See `bpr waiting`.

  - interval: 1m
    input_series:
      - {series: 'bpr_unclaimed{state="expired"}', values: 7 7 9x5}
    alert_rule_test:
      - {alertname: BatchLedgerDataExpired, eval_time: 1m, exp_alerts: []}
      - alertname: BatchLedgerDataExpired
        eval_time: 5m
        exp_alerts:
          - exp_labels: {severity: info}
            exp_annotations:
              summary: Data expired before any batch claimed it. See `bpr waiting`.

  - interval: 1m
    input_series:
      - {series: 'bpr_seal_time_seconds_count', values: 0+1x5}
      - {series: 'bpr_seal_time_seconds_bucket{le="3700.0"}', values: 0 1 2 2 3 4}
    alert_rule_test:
      - {alertname: BatchLedgerSealsLate, eval_time: 1m, exp_alerts: []}
      - alertname: BatchLedgerSealsLate
        eval_time: 5m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: A version was sealed more than an hour after its record last changed.

  - interval: 1m
    input_series:
      - {series: 'bpr_http_requests_seconds_count{route="/api/v1/inputs", status="503"}', values: 0+10x15}
      - {series: 'bpr_http_requests_seconds_count{route="/api/v1/inputs", status="200"}', values: 0+50x15}
    alert_rule_test:
      - {alertname: BatchLedgerRequestsFail, eval_time: 1m, exp_alerts: []}
      - alertname: BatchLedgerRequestsFail
        eval_time: 12m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: More than 5% of requests fail on the server's side.

  - interval: 1m
    input_series:
      - {series: 'bpr_log_failing{task="timestamp"}', values: 0 1x20}
      - {series: 'bpr_log_failing{task="append"}', values: 0 1 0x19}
    alert_rule_test:
      - {alertname: BatchLedgerLogTaskFails, eval_time: 10m, exp_alerts: []}
      - alertname: BatchLedgerLogTaskFails
        eval_time: 18m
        exp_alerts:
          - exp_labels: {severity: warning, task: timestamp}
            exp_annotations:
              summary: The log's task timestamp fails, so checkpoints are missing. The page /log says why.

  - interval: 1m
    input_series:
      - {series: 'bpr_set_aside{kind="message"}', values: 2 2 2 3 3 3}
      - {series: 'bpr_set_aside{kind="parked"}', values: 0 0 0 1 1 0}
    alert_rule_test:
      - {alertname: BatchLedgerSetAside, eval_time: 2m, exp_alerts: []}
      - alertname: BatchLedgerSetAside
        eval_time: 4m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: Something other than a server wrote to the ledger or an internal topic. See `bpr set-aside`.
      - alertname: BatchLedgerParked
        eval_time: 4m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: A record's rules failed, so its inputs wait and it cannot be signed. See `bpr parked`.
      - {alertname: BatchLedgerParked, eval_time: 5m, exp_alerts: []}

  - interval: 1m
    input_series:
      - {series: 'bpr_source_up{source="lims",id="a"}', values: 1 0x9}
      - {series: 'bpr_source_up{source="pi",id="b"}', values: 1 0 1x8}
    alert_rule_test:
      - alertname: BatchLedgerSourceSilent
        eval_time: 8m
        exp_alerts:
          - exp_labels: {severity: warning, source: lims, id: a}
            exp_annotations:
              summary: The source lims is not delivering. The page /sources says why.
