"""The notices that must go with a program built from this package."""

import json
import re
from pathlib import Path

from system import run

IS_NOTICE = re.compile(r"(licen[cs]e|copying|copyright|notice|unlicense)", re.IGNORECASE)
# Notices that a crate keeps in another place.
ELSEWHERE = {"epaint_default_fonts": ["fonts/UFL.txt", "fonts/Hack-Regular.txt"]}

PREFACE = """\
cutseq is built from the Rust crates below, and from Rust's standard library (MIT OR Apache-2.0).
None is changed. The source of each is at the address given, and in Rust's package registry under
its name and version. The notices that they carry follow the list. The text of MPL-2.0 is at
https://mozilla.org/MPL/2.0/.
"""


def third_party(triple: str) -> str:
    tree = ["--locked", "--edges=normal,no-proc-macro", "--prefix=none", f"--target={triple}"]
    lines = run("cargo", "tree", *tree, quiet=True).splitlines()
    linked = {" ".join(line.split()[:2]) for line in lines[1:]}
    metadata = ["--locked", "--format-version=1", f"--filter-platform={triple}"]
    packages = json.loads(run("cargo", "metadata", *metadata, quiet=True))["packages"]

    listing = []
    holders: dict[str, list[str]] = {}
    for package in packages:
        name = f"{package['name']} v{package['version']}"
        if name not in linked:
            continue
        listing.append(f"{name}: {package['license']}; {package['repository'] or 'no address'}")
        folder = Path(package["manifest_path"]).parent
        files = [file for file in folder.iterdir() if IS_NOTICE.match(file.name) and file.is_file()]
        for file in sorted(files) + [folder / file for file in ELSEWHERE.get(package["name"], [])]:
            holders.setdefault(file.read_text("utf-8", "replace").strip(), []).append(name)

    notices = [f"{'=' * 100}\n{', '.join(names)}\n\n{text}\n" for text, names in holders.items()]
    return "\n".join([PREFACE, *listing, "", *notices])
