apiVersion: v2
name: sotto-coordinator
description: The query gateway and the budget accountant of a Sotto federation. They hold no rows.
type: application
version: 0.1.0
appVersion: 0.1.0
kubeVersion: ">=1.25.0-0"
