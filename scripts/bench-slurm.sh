#!/usr/bin/env bash
# Submits a bench as a Slurm job array, and its merge as a job that waits for the array. Run it again
# to resume. Each shard asks for one CPU, or for as many as --threads gives.
# Partition, account and time come from SBATCH_PARTITION, SBATCH_ACCOUNT and SBATCH_TIMELIMIT.
#
#   scripts/bench-slurm.sh GATA SHARDS OUT INSTANCE_OR_DIR... [flags of gata bench]
set -euo pipefail
source "$(dirname "$0")/bench-flags.sh"

# Slurm may accept a job that no node can ever hold, and then leaves it pending.
most_cpus=$(sinfo --noheader --Node --format %c ${SBATCH_PARTITION:+--partition "$SBATCH_PARTITION"} | sort -n | tail -1)
if [ -n "$most_cpus" ] && [ "$threads" -gt "$most_cpus" ]; then
  refuse "$threads threads need as many CPUs, and the largest node has $most_cpus"
fi

mkdir -p "$out"
# Slurm reads a % in the name of a log as a pattern.
logs=${out//%/%%}

array=$(sbatch --parsable --job-name gata-bench --array "1-$shards" --cpus-per-task "$threads" --output "$logs/shard-%a.log" <<EOF
#!/usr/bin/env bash
exec $(printf %q "$gata") bench --shard \$SLURM_ARRAY_TASK_ID/$shards $(printf '%q ' "${shard_arguments[@]}")
EOF
)
sbatch --job-name gata-merge --dependency "afterany:${array%%;*}" --output "$logs/merge.log" <<EOF
#!/usr/bin/env bash
exec $(printf '%q ' "$gata" bench "${merge_arguments[@]}")
EOF
