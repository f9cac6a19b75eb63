#!/usr/bin/env bash
# Submits a bench as a Slurm job array, and its merge as a job that waits for the array. Run it again
# to resume. Partition, account and time come from SBATCH_PARTITION and the like.
# This recipe has not been run on a Slurm cluster.
#
#   [THREADS=4] [REFERENCE=FILE.csv] scripts/bench-slurm.sh GATA SHARDS OUT INSTANCE_OR_DIR... [flags of gata bench]
set -euo pipefail
if [ $# -lt 4 ]; then
  echo "usage: $0 GATA SHARDS OUT INSTANCE_OR_DIR... [flags of gata bench]" >&2
  exit 2
fi
gata=$1 shards=$2 out=$3 threads=${THREADS:-4}
shift 3
mkdir -p "$out"

array=$(sbatch --parsable --array "1-$shards" --cpus-per-task "$threads" --output "$out/shard-%a.log" <<EOF
#!/usr/bin/env bash
exec $(printf '%q ' "$gata" bench "$@" --threads "$threads" --out "$out") --shard \$SLURM_ARRAY_TASK_ID/$shards
EOF
)
sbatch --dependency "afterany:${array%%;*}" --output "$out/merge.log" <<EOF
#!/usr/bin/env bash
exec $(printf '%q ' "$gata" bench --merge "$out" --out "$out" ${REFERENCE:+--reference "$REFERENCE"})
EOF
