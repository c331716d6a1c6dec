"""A Wine prefix that can run Rust's programs."""

from cross import WINDOWS
from system import CACHE, HERE, Env, install, run


def environment() -> Env:
    install("wine", "wine64", *WINDOWS.packages)
    prefix = CACHE / "wine"
    env = {
        "WINEPREFIX": prefix,
        "WINEDEBUG": "-all",
        # Without this Wine offers to download .NET and a browser, and adds to the desktop's menus.
        "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe=",
        # Wine reads file names in the locale's encoding.
        "LC_ALL": "C.UTF-8",
    }
    random = prefix / "drive_c" / "windows" / "system32" / "bcryptprimitives.dll"
    if not random.exists():
        CACHE.mkdir(parents=True, exist_ok=True)
        run("wineboot", "--init", env=env)
        run("wineserver", "--wait", env=env)
    if not random.exists():
        run(WINDOWS.linker, "-shared", "-O2", "-o", random, HERE / "process_prng.c", "-ladvapi32")
    return env
