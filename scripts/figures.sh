#!/usr/bin/env bash
# Measures every figure in docs/benchmarks.md, in about 25 minutes on two idle cores. Each part
# prints its tables and leaves its runs in OUT. Needs: pip install highspy matplotlib
#
#   scripts/figures.sh GATA OUT [proofs] [plans] [bounds] [large] [islands] [threads] [ablations]
set -euo pipefail
if [ $# -lt 2 ]; then
  echo "usage: $0 GATA OUT [PART...]" >&2
  exit 2
fi
gata=$1 out=$2
shift 2
scripts=$(dirname "$0")
suites=$scripts/../benches/suites
mkdir -p "$out"

beside_highs() {
  local suite=$1
  shift
  printf '\n### %s\n\n' "$suite"
  "$scripts/compare_peers.py" "$gata" "$suites/$suite" --peers highs --csv "$out/$suite.csv" "$@"
}

proofs() {
  for suite in paper shortage-small lines-small; do
    beside_highs "$suite" --threads 1 --time-limit 60
  done
  "$scripts/plot_proofs.py" "$out"/{paper,shortage-small,lines-small}.csv --out "$out/proofs.svg"
}

plans() {
  beside_highs medium --threads 2 --time-limit 0.5 --peer-limit 3
  # The facility-location form grows with the square of the periods, which HiGHS cannot afford here.
  for suite in long lines; do
    beside_highs "$suite" --threads 2 --time-limit 3 --formulation textbook
  done
}

bounds() {
  "$scripts/compare_peers.py" "$gata" "$suites"/long/g14x52-*.json --peers highs --threads 2 \
    --time-limit 3 --peer-limit 20 --csv "$out/bounds.csv"
}

large() {
  mkdir -p "$out/large"
  for items in 1000 10000; do
    "$gata" generate --items "$items" --periods 52 --out "$out/large/$items.json"
  done
  "$gata" bench "$out/large" --gap 0.1 --threads 2 --seeds 5 --out "$out/large-runs" >&2
  cat "$out/large-runs/summary.md"
}

# One count of work for each run, so these figures are the same on any machine.
islands() {
  for run in "1 4000 full" "16 500 full" "64 125 full" "16 500 none"; do
    read -r count generations topology <<<"$run"
    printf '\n### %s islands, %s generations, topology %s\n\n' "$count" "$generations" "$topology"
    "$gata" bench "$suites/long" --no-proof --islands "$count" --generations "$generations" \
      --topology "$topology" --seeds 3 --reference "$suites/reference.csv" \
      --out "$out/islands-$count-$topology" >&2
    cat "$out/islands-$count-$topology/summary.md"
  done
}

threads() {
  "$gata" scale "$suites"/long/g14x{104,365}-01.json --migration sync --target-generations 2000 \
    --out "$out/scale"
}

ablations() {
  LIMIT=0.5 "$scripts/ablations.sh" "$gata" "$out/ablations" "$suites"/long/g14x104-0[123].json \
    --seeds 4 --reference "$suites/reference.csv"
}

[ $# -gt 0 ] || set -- proofs plans bounds large islands threads ablations
for part in "$@"; do
  case $part in
  proofs | plans | bounds | large | islands | threads | ablations)
    printf '\n## %s\n' "$part"
    "$part"
    ;;
  *)
    echo "$0: there is no part called $part" >&2
    exit 2
    ;;
  esac
done
