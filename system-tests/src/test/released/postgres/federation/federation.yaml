version: 1
parties: 3
sources:
  surveys:
  - "HOME/tables/1.csv"
  - "HOME/tables/2.csv"
  - "HOME/tables/3.csv"
  visits:
  - "HOME/tables/1.csv"
  - "HOME/tables/2.csv"
  - "HOME/tables/3.csv"
ports:
  party-3: 29911
  query-gateway: 22714
  party-1: 24614
  kafka: 20453
  party-2: 27696
  budget-accountant: 25010
  kafka-controller: 23151
