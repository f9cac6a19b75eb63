#!/usr/bin/env bash
# What each part of the design earns: one bench over the configs in benches/ablations, each of which
# changes one thing. All get the same islands and time, with the proof tree off.
#
#   [LIMIT=1] [ISLANDS=4] scripts/ablations.sh GATA OUT INSTANCE_OR_DIR... [flags of gata bench]
set -euo pipefail
if [ $# -lt 3 ]; then
  echo "usage: $0 GATA OUT INSTANCE_OR_DIR... [flags of gata bench]" >&2
  exit 2
fi
gata=$1 out=$2
shift 2

configs=()
for name in full isolated ring random async bursts-alone no-chains; do
  configs+=(--configs "$(dirname "$0")/../benches/ablations/$name.toml")
done
"$gata" bench "$@" "${configs[@]}" --out "$out" \
  --time-limit "${LIMIT:-1}" --islands "${ISLANDS:-4}" --no-proof --within 0.1 >&2
cat "$out/summary.md"
