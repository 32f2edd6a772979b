version: 1
tokens:
- analyst: "local"
  sha256: "cd76ae31d347692feda061b9bf7ddda0057b142dac79dee1b235ea064372d4de"
  use:
  - "http"
  - "kafka"
  role: "administrator"
