#!/usr/bin/env bash
# A bench as shards under GNU parallel, then their merge. Run it again to resume. Each run takes one
# thread unless --threads is given, and as many shards run at once as then fit on the cores.
# For other machines that see the same folders: PARALLEL='--sshloginfile hosts --workdir .'
#
#   scripts/bench-parallel.sh GATA SHARDS OUT INSTANCE_OR_DIR... [flags of gata bench]
set -euo pipefail
source "$(dirname "$0")/bench-flags.sh"

# A --jobs in $PARALLEL comes later, and so wins.
export PARALLEL="--jobs $((threads > 100 ? 1 : 100 / threads))% ${PARALLEL:-}"
seq "$shards" | parallel --quote "$gata" bench --shard "{}/$shards" "${shard_arguments[@]}"
"$gata" bench "${merge_arguments[@]}"
