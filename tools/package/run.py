#!/usr/bin/env python3
"""Builds the downloads, and tests the program on the systems that this machine is not.

It runs on x86-64 Debian, and installs what it needs there. The downloads are left in target/dist.
What it builds on the way is kept in target/cross, or in CUTSEQ_CROSS if that is set.
"""

import argparse
import os
import re
import shutil
import sys
import tempfile
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import licences
import wine
from cross import ARM, WINDOWS
from system import HERE, ROOT, Env, install, run

DIST = ROOT / "target" / "dist"
VERSION = tomllib.loads((ROOT / "Cargo.toml").read_text())["package"]["version"]
ZIP = DIST / f"cutseq-{VERSION}-windows-x86_64.zip"
LINUX = "x86_64-unknown-linux-gnu"

# Every Windows has these.
SYSTEM_DLL = re.compile(
    r"(api-ms-win-.*|advapi32|bcryptprimitives|combase|comctl32|gdi32|imm32|kernel32|mmdevapi"
    r"|msvcrt|ntdll|ole32|oleaut32|propsys|rpcrt4|shell32|user32|userenv|ws2_32)\.dll"
)
WINDOW_PACKAGES = ["libasound2-plugins", "pulseaudio", "pulseaudio-utils", "xdotool", "xvfb"]
# The tests take far longer to optimise fully than to run.
QUICKLY = "--config=profile.release.package.cutseq.opt-level=1"


def check() -> None:
    """type-check everything for Windows"""
    WINDOWS.cargo("check", "--all-targets")


def windows() -> None:
    """build the zip for Windows"""
    WINDOWS.cargo("build")
    with download(ZIP.stem, "zip", WINDOWS.triple, "\r\n") as folder:
        exe = folder / "cutseq.exe"
        run("x86_64-w64-mingw32-strip", "-o", exe, WINDOWS.built("cutseq.exe"))
        headers = run("x86_64-w64-mingw32-objdump", "--private-headers", exe, quiet=True)
        needed = re.findall(r"dll name: (\S+)", headers.lower())
        if foreign := [name for name in needed if not SYSTEM_DLL.fullmatch(name)]:
            sys.exit(f"cutseq.exe needs {', '.join(foreign)}, which Windows may not have")
        if "resource directory section" not in headers.lower():
            sys.exit("cutseq.exe has no icon, version or manifest")


def linux() -> None:
    """build the archive for Linux"""
    run("cargo", "build", "--release", "--locked", "--target-dir", ROOT / "target")
    with download(f"cutseq-{VERSION}-linux-x86_64", "gztar", LINUX, "\n") as folder:
        run("strip", "-o", folder / "cutseq", ROOT / "target" / "release" / "cutseq")
        run(folder / "cutseq", "man", "-o", folder / "man")


def wine_tests() -> None:
    """run the ordinary tests for Windows, under Wine"""
    WINDOWS.cargo("test", QUICKLY, "--lib", "--tests", "--no-fail-fast", env=wine.environment())


def wine_window() -> None:
    """run the window's tests on the zip's program, under Wine"""
    tests = ["--ignored", "--test-threads=1", "window::"]
    skipped = [] if os.environ.get("CUTSEQ_CORPUS") else ["--skip", "retail"]
    with unpacked_zip() as env:
        run("cargo", "test", "--test", "it", "--", *tests, *skipped, env=env)


def wine_sync() -> None:
    """measure the zip's program with the sync rig, under Wine; the machine must be quiet"""
    with unpacked_zip() as env:
        run("cargo", "run", "--example", "sync-rig", env=env)


def arm() -> None:
    """draw the golden pictures on 64-bit ARM, under qemu"""
    plain = '--config=profile.release.package."*".opt-level=0'
    ARM.cargo("test", QUICKLY, plain, "--no-default-features", "--test", "it", "render::golden")


@contextmanager
def download(name: str, kind: str, triple: str, newline: str) -> Iterator[Path]:
    """A folder that holds all but the program, and is then packed."""
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary) / name
        shutil.copytree(ROOT / "docs", folder / "docs")
        # The manual links to these.
        for part in ["bodies", "catalogue", "cues", "examples"]:
            shutil.copytree(ROOT / "data" / part, folder / "data" / part)
        shutil.copy(ROOT / "README.md", folder)
        texts = {
            "First steps.txt": (HERE / "first-steps.txt").read_text(),
            "LICENSE-MIT": (ROOT / "LICENSE-MIT").read_text(),
            "LICENSE-APACHE": (ROOT / "LICENSE-APACHE").read_text(),
            "THIRD-PARTY.txt": licences.third_party(triple),
        }
        for file, text in texts.items():
            (folder / file).write_text(text, "utf-8", newline=newline)
        yield folder
        DIST.mkdir(parents=True, exist_ok=True)
        print("wrote", shutil.make_archive(str(DIST / name), kind, temporary, name))


@contextmanager
def unpacked_zip() -> Iterator[Env]:
    """The variables that turn the window's tests and the rig on the program in the zip."""
    if not ZIP.exists():
        sys.exit(f"there is no {ZIP}; run the step `windows` first")
    install(*WINDOW_PACKAGES)
    with tempfile.TemporaryDirectory() as folder:
        shutil.unpack_archive(ZIP, folder)
        yield {**wine.environment(), "CUTSEQ_EXE": Path(folder) / ZIP.stem / "cutseq.exe"}


def main() -> None:
    every = [check, windows, linux, wine_tests, wine_window, wine_sync, arm]
    steps = {step.__name__.replace("_", "-"): step for step in every}
    parser = argparse.ArgumentParser(
        description=__doc__,
        epilog="steps:\n" + "\n".join(f"  {name:13}{step.__doc__}" for name, step in steps.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    usual = ["windows", "linux", "wine-tests", "wine-window"]
    parser.add_argument("steps", nargs="*", default=usual, help=f"default: {' '.join(usual)}")
    names = parser.parse_args().steps
    if unknown := [name for name in names if name not in steps]:
        parser.error(f"there is no step {unknown[0]}; the steps are {', '.join(steps)}")
    for name in names:
        steps[name]()


if __name__ == "__main__":
    main()
