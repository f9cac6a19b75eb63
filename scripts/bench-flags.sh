# shellcheck shell=bash
# Sourced by bench-parallel.sh and bench-slurm.sh. Reads the arguments that they share, and sets:
#
#   gata, shards, out   the first three arguments
#   threads             for each run: --threads, or else $THREADS, or else 1
#   shard_arguments     the instances and flags for every shard
#   merge_arguments     the flags that shape the summary, which the merge writes

refuse() {
  echo "error: $1" >&2
  echo "usage: $0 GATA SHARDS OUT INSTANCE_OR_DIR... [flags of gata bench]" >&2
  exit 2
}

[ $# -ge 4 ] || refuse "too few arguments"
gata=$1 shards=$2 out=$3
shift 3
[[ $shards =~ ^[1-9][0-9]*$ ]] || refuse "SHARDS is '$shards', and must be a whole number from 1"

threads=${THREADS:-1}
reference=${REFERENCE:-}
within=
shard_arguments=()
while [ $# -gt 0 ]; do
  flag=${1%%=*}
  case $flag in
    --threads | --reference | --within)
      if [ "$flag" = "$1" ]; then
        shift
        value=${1:-}
      else
        value=${1#*=}
      fi
      [ -n "$value" ] || refuse "$flag needs a value"
      printf -v "${flag#--}" %s "$value"
      ;;
    -o | --out | --shard | --merge) refuse "$flag is set by this script" ;;
    *) shard_arguments+=("$1") ;;
  esac
  shift
done
[[ $threads =~ ^[1-9][0-9]*$ ]] || refuse "threads is '$threads', and must be a whole number from 1"

summary_flags=(${reference:+"--reference=$reference"} ${within:+"--within=$within"})
# The shards get the summary's flags too, so that a bad one is refused before any run is made.
shard_arguments=("--threads=$threads" "--out=$out" ${summary_flags[@]+"${summary_flags[@]}"} "${shard_arguments[@]}")
merge_arguments=(--merge "$out" "--out=$out" ${summary_flags[@]+"${summary_flags[@]}"})
