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
  party-3: 27149
  query-gateway: 26134
  party-1: 29945
  kafka: 21989
  party-2: 23341
  budget-accountant: 22720
  kafka-controller: 24995
