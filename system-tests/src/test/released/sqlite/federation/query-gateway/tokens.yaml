version: 1
tokens:
- analyst: "local"
  sha256: "e74d68f3659d7a4622501c1e6cdaf6d956f49489b1a2d09c4f6e31425298fe33"
  use:
  - "http"
  - "kafka"
  role: "administrator"
