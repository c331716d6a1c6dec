"""Running programs, and installing those that are missing."""

import os
import shlex
import subprocess
import sys
from collections.abc import Mapping
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
# Compilers, builds and the Wine prefix. Checkouts can share one.
CACHE = Path(os.environ.get("CUTSEQ_CROSS", ROOT / "target" / "cross")).resolve()

Env = Mapping[str, object]


def run(*command: object, env: Env | None = None, cwd: Path = ROOT, quiet: bool = False) -> str:
    """Ends the script if the command fails. A quiet command's output is returned, not shown."""
    words = [str(word) for word in command]
    if not quiet:
        print("==", shlex.join(words), flush=True)
    variables = os.environ | {name: str(value) for name, value in (env or {}).items()}
    output = subprocess.PIPE if quiet else None
    done = subprocess.run(words, env=variables, cwd=cwd, stdout=output, text=True, check=False)
    if done.returncode != 0:
        sys.exit(f"{shlex.join(words)} failed with status {done.returncode}")
    return done.stdout or ""


def install(*packages: str) -> None:
    status = subprocess.run(["dpkg", "--status", *packages], capture_output=True, check=False)
    if status.returncode != 0:
        run("apt-get", "update", "-qq")
        unattended = {"DEBIAN_FRONTEND": "noninteractive"}
        run("apt-get", "install", "-qq", "--no-install-recommends", *packages, env=unattended)
