#!/bin/sh
# Makes the keys, the roster, a token and the rows of three made-up hospitals, in the volumes under $1. Once that has
# succeeded it changes nothing.
set -eu
cd "$1"
[ ! -f shared/ready ] || exit 0

# No service has run yet, so what an interrupted start left is worth nothing.
rm -f shared/roster.yaml ./*/identity.yaml gateway/tokens.yaml
umask 077

set --
for member in gateway accountant north south west; do
  key=$(sotto keygen --out "$member/identity.yaml")
  case $member in gateway | accountant) role=$member ;; *) role=party ;; esac
  set -- "$@" "--$role" "$member=$key"
done
sotto roster create shared/roster.yaml --federation compose "$@"
sotto token issue --file gateway/tokens.yaml compose --role administrator >analyst/token
od -An -N24 -tx1 /dev/urandom | tr -d ' \n' >ledger-password/password

mkdir -p shared/datasets
cat >shared/datasets/stays.yaml <<'END'
name: stays
budget: {epsilon: 100, delta: 1e-5}
columns:
  age:    {type: integer, min: 18, max: 100}
  sex:    {type: category, values: [Female, Male]}
  smoker: {type: boolean}
  nights: {type: integer, min: 0, max: 30}
END

rows=9000
for party in north south west; do
  awk -v rows=$rows 'BEGIN {
    srand(rows)
    print "age,sex,smoker,nights"
    while (rows--) {
      age = 18 + int(41 * (rand() + rand()))
      smoker = rand() < 0.22
      printf "%d,%s,%s,%d\n", age, rand() < 0.5 ? "Female" : "Male", smoker ? "true" : "false", 1 + rand() * (age / 8 + 5 * smoker)
    }
  }' >"$party/stays.csv"
  rows=$((rows - 3000))
done

[ "$(id -u)" != 0 ] || chown -R 10001:10001 ./*/
touch shared/ready
