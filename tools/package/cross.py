"""Cargo, for systems other than this one."""

import re
import shutil
from dataclasses import dataclass
from pathlib import Path

from system import CACHE, Env, install, run


@dataclass(frozen=True)
class Target:
    triple: str
    linker: str
    runner: str
    packages: tuple[str, ...]

    def cargo(self, command: str, *arguments: object, env: Env | None = None) -> None:
        """Always in the release profile, so that the program and its tests share dependencies."""
        install(*self.packages)
        setting = "CARGO_TARGET_" + self.triple.upper().replace("-", "_")
        variables: dict[str, object] = {
            "CARGO_TARGET_DIR": CACHE / "build",
            f"{setting}_LINKER": self.linker,
            f"{setting}_RUNNER": self.runner,
        }
        options = ["--release", "--locked", "--target", self.triple]
        if not self.has_standard_library():
            variables |= debian_compiler()
            # With `test` even for the program, or nothing could be shared.
            options.append("-Zbuild-std=std,test")
        run("cargo", command, *options, *arguments, env={**variables, **(env or {})})

    def built(self, name: str) -> Path:
        return CACHE / "build" / self.triple / "release" / name

    def has_standard_library(self) -> bool:
        """As after `rustup target add`."""
        folder = run("rustc", "--print", "target-libdir", "--target", self.triple, quiet=True)
        return Path(folder.strip()).is_dir()


WINDOWS = Target(
    triple="x86_64-pc-windows-gnu",
    linker="x86_64-w64-mingw32-gcc",
    runner="wine",
    packages=("gcc-mingw-w64-x86-64-win32",),
)
ARM = Target(
    triple="aarch64-unknown-linux-gnu",
    linker="aarch64-linux-gnu-gcc",
    runner="qemu-aarch64 -L /usr/aarch64-linux-gnu",
    packages=("gcc-aarch64-linux-gnu", "libc6-dev-arm64-cross", "qemu-user"),
)


def debian_compiler() -> Env:
    """Debian's rustc-web comes with the source of the standard library, for any target.

    It is unpacked and not installed, because it would take the place of the system's own Rust.
    """
    home = CACHE / "rust"
    usr = home / "usr"
    rustc = usr / "bin" / "rustc"
    env = {
        "RUSTC": rustc,
        "RUSTC_BOOTSTRAP": 1,
        "LD_LIBRARY_PATH": usr / "lib" / "x86_64-linux-gnu",
    }
    if (home / "ready").exists():
        return env

    shutil.rmtree(home, ignore_errors=True)
    home.mkdir(parents=True)
    run("apt-get", "update", "-qq")
    runtime = dependency("libstd-rust-web-dev", "libstd-rust-web-")
    llvm = dependency(runtime, "libllvm")
    install(*dependencies(llvm))
    packages = ["rustc-web", "rust-web-src", "libstd-rust-web-dev", runtime, llvm]
    run("apt-get", "download", "-qq", *packages, cwd=home)
    for package in home.glob("*.deb"):
        run("dpkg", "--extract", package, home)
        package.unlink()

    # MinGW's linker wants two objects that cargo does not build.
    rustlib = usr / "lib" / "rustlib"
    objects = rustlib / WINDOWS.triple / "lib"
    objects.mkdir(parents=True)
    for name in ["rsbegin", "rsend"]:
        source = rustlib / "src" / "rust" / "library" / "rtstartup" / f"{name}.rs"
        output = objects / f"{name}.o"
        run(rustc, "--target", WINDOWS.triple, "--emit=obj", "-O", "-o", output, source, env=env)
    (home / "ready").touch()
    return env


def dependencies(package: str) -> list[str]:
    listing = run("apt-cache", "depends", package, env={"LC_ALL": "C"}, quiet=True)
    return re.findall(r"^ +Depends: ([\w.+-]+)$", listing, re.MULTILINE)


def dependency(package: str, prefix: str) -> str:
    """For a package whose name holds a version."""
    return next(name for name in dependencies(package) if name.startswith(prefix))
