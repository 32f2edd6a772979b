# promtool test rules monitoring/alerts.test.yaml
# Each case has series that must fire and series that must not.
rule_files: [alerts.yaml]

tests:
  - name: a silent party
    interval: 1m
    input_series:
      - {series: 'sotto_peer_silent_seconds{member="north", peer="south"}', values: 5x4 65+60x10}
      - {series: 'sotto_peer_silent_seconds{member="north", peer="west"}', values: 29x15}
      # A restart.
      - {series: 'sotto_peer_silent_seconds{member="north", peer="gateway"}', values: 5x4 65 125 5x10}
      # One replica hears it.
      - {series: 'sotto_peer_silent_seconds{member="gateway", peer="west", instance="a"}', values: 0+60x15}
      - {series: 'sotto_peer_silent_seconds{member="gateway", peer="west", instance="b"}', values: 5x15}
    alert_rule_test:
      - {alertname: SottoPeerSilent, eval_time: 6m}
      - alertname: SottoPeerSilent
        eval_time: 7m
        exp_alerts:
          - exp_labels: {severity: critical, member: north, peer: south}
            exp_annotations:
              summary: north does not hear from south
              description: >-
                If this is the only silent peer, tell its operator. If all are silent, the fault is in your own way to
                the broker. 'sotto doctor' says which.

  - name: a service that is down
    interval: 1m
    input_series:
      - {series: 'sotto_runs_total{member="north", outcome="succeeded"}', values: 1x4 stale}
      # Its process was replaced.
      - {series: 'sotto_runs_total{member="gateway", outcome="succeeded", instance="a"}', values: 1x4 stale}
      - {series: 'sotto_runs_total{member="gateway", outcome="succeeded", instance="b"}', values: _x6 0x10}
    alert_rule_test:
      - {alertname: SottoServiceDown, eval_time: 6m}
      - alertname: SottoServiceDown
        eval_time: 8m
        exp_alerts:
          - exp_labels: {severity: critical, member: north}
            exp_annotations:
              summary: No process of north can be scraped
              description: Look at its log, and start it again with the same identity and state.

  - name: slow rounds
    interval: 1m
    input_series:
      - {series: 'sotto_round_seconds_bucket{member="slow", le="1.024"}', values: 0+80x30}
      - {series: 'sotto_round_seconds_bucket{member="slow", le="2.048"}', values: 0+100x30}
      - {series: 'sotto_round_seconds_bucket{member="slow", le="+Inf"}', values: 0+100x30}
      - {series: 'sotto_round_seconds_bucket{member="quick", le="1.024"}', values: 0+99x30}
      - {series: 'sotto_round_seconds_bucket{member="quick", le="2.048"}', values: 0+100x30}
      - {series: 'sotto_round_seconds_bucket{member="quick", le="+Inf"}', values: 0+100x30}
      # One large query, and otherwise idle.
      - {series: 'sotto_round_seconds_bucket{member="once", le="1.024"}', values: 0x30}
      - {series: 'sotto_round_seconds_bucket{member="once", le="2.048"}', values: 0 20x29}
      - {series: 'sotto_round_seconds_bucket{member="once", le="+Inf"}', values: 0 20x29}
    alert_rule_test:
      - {alertname: SottoRoundsSlow, eval_time: 9m}
      - alertname: SottoRoundsSlow
        eval_time: 17m
        exp_alerts:
          - exp_labels: {severity: warning, member: slow}
            exp_annotations:
              summary: One round in ten takes over a second at slow
              description: The protocol dashboard shows which peer the rounds wait for.

  - name: failing runs
    interval: 1m
    input_series:
      # Refusals do not dilute the failures.
      - {series: 'sotto_runs_total{member="gateway", outcome="failed"}', values: 0+1x30}
      - {series: 'sotto_runs_total{member="gateway", outcome="succeeded"}', values: 0+2x30}
      - {series: 'sotto_runs_total{member="gateway", outcome="refused"}', values: 0+50x30}
      - {series: 'sotto_runs_total{member="north", outcome="failed"}', values: 0+1x30}
      - {series: 'sotto_runs_total{member="north", outcome="succeeded"}', values: 0+9x30}
      - {series: 'sotto_runs_total{member="idle", outcome="failed"}', values: 0x30}
    alert_rule_test:
      - {alertname: SottoRunsFailing, eval_time: 9m}
      - alertname: SottoRunsFailing
        eval_time: 17m
        exp_alerts:
          - exp_labels: {severity: warning, member: gateway}
            exp_annotations:
              summary: Over a quarter of the runs fail at gateway
              description: A run that fails after its opening stays charged. Run 'sotto doctor', and look at the log.

  - name: rejected messages
    interval: 1m
    input_series:
      - {series: 'sotto_rejected_messages_total{member="north", reason="unauthentic"}', values: 0x4 1x20}
      - {series: 'sotto_rejected_messages_total{member="north", reason="malformed"}', values: 7x25}
      - {series: 'sotto_rejected_messages_total{member="north", reason="unknown_run"}', values: 0+3x25}
      - {series: 'sotto_rejected_messages_total{member="north", reason="replayed"}', values: 0x4 5000x20}
    alert_rule_test:
      - {alertname: SottoMessagesRejected, eval_time: 4m}
      - alertname: SottoMessagesRejected
        eval_time: 6m
        exp_alerts:
          - exp_labels: {severity: warning, member: north, reason: unauthentic}
            exp_annotations:
              summary: north drops records as unauthentic
              description: &rejected >-
                A member has another roster or version, or someone who is no member can write to the inbox. Run
                'sotto doctor', and check the broker's ACLs.
          - exp_labels: {severity: warning, member: north, reason: replayed}
            exp_annotations:
              summary: north drops records as replayed
              description: *rejected
      - {alertname: SottoMessagesRejected, eval_time: 20m}

  - name: a budget nearly gone
    interval: 1m
    input_series:
      - {series: 'sotto_budget_used_ratio{member="accountant", dataset="visits"}', values: 0.5x4 0.9x20}
      - {series: 'sotto_budget_used_ratio{member="accountant", dataset="roomy"}', values: 0.89x25}
      - {series: 'sotto_budget_used_ratio{member="accountant", dataset="refunded"}', values: 0.5x4 1 1 0.5x20}
    alert_rule_test:
      - {alertname: SottoBudgetNearlyGone, eval_time: 6m}
      - alertname: SottoBudgetNearlyGone
        eval_time: 10m
        exp_alerts:
          - exp_labels: {severity: warning, member: accountant, dataset: visits}
            exp_annotations:
              summary: 90% of the budget of visits is spent at accountant
              description: Nothing raises a dataset's budget. Agree with the analysts on what to ask with the rest.

  - name: an overrun
    interval: 1m
    input_series:
      - {series: 'sotto_slot_multiple{member="north", dataset="visits"}', values: 1x4 2x20}
      - {series: 'sotto_slot_multiple{member="north", dataset="stays"}', values: 1x25}
    alert_rule_test:
      - {alertname: SottoSlotsStretched, eval_time: 4m}
      - alertname: SottoSlotsStretched
        eval_time: 6m
        exp_alerts:
          - exp_labels: {severity: warning, member: north, dataset: visits}
            exp_annotations:
              summary: A step on the rows of visits overran its slot at north
              description: >-
                Others can see an overrun, so find its cause. Give the party cores of its own, or raise the dataset's
                local-step.
