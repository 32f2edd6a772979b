# Prometheus rules for a party or a coordinator. They name no job, and take the replicas of a member together.
groups:
  - name: sotto
    rules:
      - alert: SottoPeerSilent
        expr: min by (namespace, member, peer) (sotto_peer_silent_seconds) > 60
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: "{{ $labels.member }} does not hear from {{ $labels.peer }}"
          description: >-
            If this is the only silent peer, tell its operator. If all are silent, the fault is in your own way to the
            broker. 'sotto doctor' says which.

      # A service that is down cannot report its peers' silence.
      - alert: SottoServiceDown
        expr: >-
          group by (namespace, member) (last_over_time(sotto_runs_total[1d]))
          unless group by (namespace, member) (sotto_runs_total)
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: "No process of {{ $labels.member }} can be scraped"
          description: Look at its log, and start it again with the same identity and state.

      # Pending for longer than the window, so that one large query does not set it off.
      - alert: SottoRoundsSlow
        expr: histogram_quantile(0.9, sum by (namespace, member, le) (rate(sotto_round_seconds_bucket[10m]))) > 1
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: "One round in ten takes over a second at {{ $labels.member }}"
          description: The protocol dashboard shows which peer the rounds wait for.

      - alert: SottoRunsFailing
        expr: >-
          sum by (namespace, member) (rate(sotto_runs_total{outcome="failed"}[10m]))
          / sum by (namespace, member) (rate(sotto_runs_total{outcome!="refused"}[10m])) > 0.25
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: "Over a quarter of the runs fail at {{ $labels.member }}"
          description: A run that fails after its opening stays charged. Run 'sotto doctor', and look at the log.

      # A failed run and Kafka's retries leave a few records of two kinds behind, so only a flood of those counts.
      - alert: SottoMessagesRejected
        expr: >-
          sum by (namespace, member, reason)
          (increase(sotto_rejected_messages_total{reason!~"unknown_run|replayed"}[10m])) > 0
          or sum by (namespace, member, reason) (increase(sotto_rejected_messages_total[10m])) > 1000
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.member }} drops records as {{ $labels.reason }}"
          description: >-
            A member has another roster or version, or someone who is no member can write to the inbox. Run
            'sotto doctor', and check the broker's ACLs.

      # Not at once, since the charge for a run in flight can be refunded.
      - alert: SottoBudgetNearlyGone
        expr: max by (namespace, member, dataset) (sotto_budget_used_ratio) >= 0.9
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: "{{ $value | humanizePercentage }} of the budget of {{ $labels.dataset }} is spent at {{ $labels.member }}"
          description: Nothing raises a dataset's budget. Agree with the analysts on what to ask with the rest.

      - alert: SottoSlotsStretched
        expr: max by (namespace, member, dataset) (sotto_slot_multiple) > 1
        labels:
          severity: warning
        annotations:
          summary: "A step on the rows of {{ $labels.dataset }} overran its slot at {{ $labels.member }}"
          description: >-
            Others can see an overrun, so find its cause. Give the party cores of its own, or raise the dataset's
            local-step.
