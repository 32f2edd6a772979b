apiVersion: v2
name: sotto-party
description: One organisation's party in a Sotto federation. It holds their rows and takes part in each run.
type: application
version: 0.1.0
appVersion: 0.1.0
kubeVersion: ">=1.25.0-0"
