#!/usr/bin/env bash
# A bench as single-threaded shards under GNU parallel, then their merge. Run it again to resume.
# For other machines that see the same folders: PARALLEL='--sshloginfile hosts --workdir .'
#
#   [REFERENCE=FILE.csv] scripts/bench-parallel.sh GATA SHARDS OUT INSTANCE_OR_DIR... [flags of gata bench]
set -euo pipefail
if [ $# -lt 4 ]; then
  echo "usage: $0 GATA SHARDS OUT INSTANCE_OR_DIR... [flags of gata bench]" >&2
  exit 2
fi
gata=$1 shards=$2 out=$3
shift 3

seq "$shards" | parallel --quote "$gata" bench "$@" --threads 1 --shard "{}/$shards" --out "$out"
"$gata" bench --merge "$out" --out "$out" ${REFERENCE:+--reference "$REFERENCE"}
