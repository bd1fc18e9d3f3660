# Sourced by the other scripts: moves to the top folder, and defines what they share.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# Debian's Maven prints colour codes even when it is quiet.
export MAVEN_OPTS="-Djansi.noreset=true ${MAVEN_OPTS:-}"
# Maven's runs are too short to repay Java's optimising compiler.
MAVEN_OPTS="-XX:TieredStopAtLevel=1 $MAVEN_OPTS"

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

step() {
  printf '\n== %s\n' "$1"
}

fail() {
  printf '%s\n' "$@" >&2
  exit 1
}

has() {
  command -v "$1" >/dev/null 2>&1
}

tarball_path() {
  echo "$PWD/dist/ldvfit_$(sed -n 's/^Version: *//p' DESCRIPTION).tar.gz"
}

# Makes $1 a git repository of the working tree, without the files that git ignores.
snapshot() {
  git init --quiet "$1"
  git --git-dir="$1/.git" --work-tree=. add --all
  git -C "$1" -c user.name=snapshot -c user.email= -c commit.gpgsign=false \
    commit --quiet --no-verify --message snapshot
  git -C "$1" checkout --quiet -- .
}

# R CMD check and remotes consult package indexes. Give them empty local ones.
keep_r_offline() {
  mkdir -p "$scratch/cran/src/contrib" "$scratch/cran/web/packages"
  touch "$scratch/cran/src/contrib/PACKAGES"
  export R_CRAN_WEB="file://$scratch/cran" R_CRAN_SRC="file://$scratch/cran"
  Rscript -e 'none <- data.frame(Package = character(), Maintainer = character())' \
    -e 'saveRDS(none, commandArgs(TRUE))' "$scratch/cran/web/packages/packages.rds"
  export R_PROFILE_USER="$scratch/Rprofile"
  echo "options(repos = c(CRAN = '$R_CRAN_WEB', BioCsoft = '$R_CRAN_WEB',
    BioCann = '$R_CRAN_WEB', BioCexp = '$R_CRAN_WEB'))" >"$R_PROFILE_USER"
  export _R_CHECK_XREFS_REPOSITORIES_="$R_CRAN_WEB"
  export _R_CHECK_CRAN_INCOMING_REMOTE_=false _R_CHECK_SYSTEM_CLOCK_=false
}
