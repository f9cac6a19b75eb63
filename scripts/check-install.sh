#!/usr/bin/env bash
# Checks gata as its users get it, outside the checkout: installed from its packages, installed from
# a git URL, and as the dependency of another crate; and by pip, from a git URL, the checkout, the
# source distribution and a wheel. It checks the last commit.
#
#   scripts/check-install.sh [--debug]
#
# --debug is quicker: no optimisation, and no separate trial build of each package.
set -euo pipefail

case "${1:-}" in
  "") package_flags=(--locked) install_flags=() run_flags=(--release) profile=release ;;
  --debug) package_flags=(--locked --no-verify) install_flags=(--debug) run_flags=() profile=dev ;;
  *) echo "usage: $0 [--debug]" >&2; exit 2 ;;
esac

checkout=$(git -C "$(dirname "$0")" rev-parse --show-toplevel)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
# One build folder for all, so that third-party crates are compiled once.
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$scratch/target}

echo "== Packaging"
git clone --quiet "$checkout" "$scratch/clone"
rm -f "$CARGO_TARGET_DIR"/package/*.crate
cp "$scratch/clone/examples/sauces.json" "$scratch"
(cd "$scratch/clone" && cargo package --quiet --workspace --exclude gata-python "${package_flags[@]}")

# The packages name each other by version, so each is patched in where a registry would serve it.
mkdir "$scratch/packages"
echo "[patch.crates-io]" >"$scratch/patch.toml"
for archive in "$CARGO_TARGET_DIR"/package/*.crate; do
  folder=$(basename "$archive" .crate)
  tar -xzf "$archive" -C "$scratch/packages"
  mv "$scratch/packages/$folder" "$scratch/packages/${folder%-*}"
  echo "${folder%-*} = { path = '$scratch/packages/${folder%-*}' }" >>"$scratch/patch.toml"
done
cd "$scratch"

solves_the_example() {
  "$1/bin/gata" solve sauces.json --out "$1/plan.json" >/dev/null
  grep -q '"status": "optimal"' "$1/plan.json"
  "$1/bin/gata" check sauces.json "$1/plan.json"
}

echo "== Installing from the packages"
cargo install --quiet ${install_flags[@]+"${install_flags[@]}"} --config patch.toml \
  --path packages/gata-cli --root from-packages
solves_the_example from-packages

echo "== Installing from a git URL"
cargo install --quiet ${install_flags[@]+"${install_flags[@]}"} --locked \
  --git "file://$scratch/clone" gata-cli --root from-git
solves_the_example from-git

echo "== Depending on the library"
mkdir -p user/src
cat >user/Cargo.toml <<'TOML'
[package]
name = "user"
edition = "2024"

[dependencies]
gata = "*"
TOML
cat >user/src/main.rs <<'RUST'
fn main() -> Result<(), Box<dyn std::error::Error>> {
    let instance = gata::read_instance("sauces.json", &gata::Overrides::new())?.instance;
    let solution = gata::solve(&instance, &gata::Options::new())?;
    assert_eq!(solution.status, gata::Status::Optimal);
    println!("The library found a plan that costs {:.2}.", solution.cost.ok_or("no cost")?);
    Ok(())
}
RUST
cargo run --quiet ${run_flags[@]+"${run_flags[@]}"} --config patch.toml --manifest-path user/Cargo.toml

# Each install gets an environment of its own, named by the first argument.
python3 -m venv tools
tools/bin/pip install --quiet --disable-pip-version-check maturin
export MATURIN_PEP517_ARGS="--locked --profile $profile"
pip_installs() {
  python3 -m venv --without-pip "$1"
  PATH=${3:-$PATH} tools/bin/pip --python "$1" install --quiet --no-cache-dir "$2"
  solves_the_example "$1"
  "$1/bin/python" - <<'PYTHON'
import gata_solver
result = gata_solver.solve("sauces.json")
assert result.status == "optimal" and gata_solver.check("sauces.json", result).feasible
print(result)
PYTHON
}

echo "== Installing the checkout with pip"
pip_installs pip-checkout ./clone

echo "== Installing a wheel with pip, where there is no Rust"
(cd clone && ../tools/bin/maturin build --quiet --locked --profile "$profile" --out ../dist)
pip_installs pip-wheel dist/*.whl "$scratch/no-programs"

echo "== Installing from a git URL with pip"
pip_installs pip-git "git+file://$scratch/clone"

echo "== Installing the source distribution with pip"
(cd clone && ../tools/bin/maturin sdist --out ../dist)
# Its lock file also lists crates that it leaves out, so cargo must be free to drop them.
MATURIN_PEP517_ARGS="--profile $profile" pip_installs pip-sdist dist/*.tar.gz

echo "All installs work."
