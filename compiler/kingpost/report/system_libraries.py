"""The system libraries that WeasyPrint needs, and how to install them here.

Run as a script, it installs what is missing if it may, and otherwise prints the command. It uses the standard
library only, so that it works before anything else is installed.
"""

import sys

if __name__ == "__main__":
    # A script's folder comes first on the path, where the modules beside this one could hide standard ones.
    sys.path.append(sys.path.pop(0))

import ctypes
import os
import platform
import shutil
import subprocess
from contextlib import suppress
from dataclasses import dataclass

# The names on Linux, macOS and Windows.
PANGO = ("libpango-1.0.so.0", "libpango-1.0.dylib", "libpango-1.0-0.dll")
PANGO_FREETYPE = ("libpangoft2-1.0.so.0", "libpangoft2-1.0.dylib", "libpangoft2-1.0-0.dll")
HARFBUZZ_SUBSET = ("libharfbuzz-subset.so.0", "libharfbuzz-subset.0.dylib", "libharfbuzz-subset-0.dll")


@dataclass(frozen=True)
class Installer:
    program: str
    steps: tuple[str, ...]  # the arguments of each call
    needs_root: bool = True

    def commands(self) -> list[list[str]]:
        return [[self.program, *step.split()] for step in self.steps]


LINUX_INSTALLERS = (
    Installer("apt-get", ("update", "install -y libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0")),
    Installer("dnf", ("install -y pango harfbuzz",)),
    Installer("pacman", ("-S --needed --noconfirm pango harfbuzz",)),
    Installer("apk", ("add pango harfbuzz-subset",)),
    Installer("zypper", ("--non-interactive install libpango-1_0-0 libharfbuzz-subset0",)),
)
HOMEBREW = Installer("brew", ("install pango harfbuzz",), needs_root=False)
MSYS2 = Installer("pacman", ("-S --needed --noconfirm mingw-w64-ucrt-x86_64-pango",), needs_root=False)


def find_installer() -> Installer | None:
    if platform.system() == "Darwin":
        return HOMEBREW
    if platform.system().startswith(("Windows", "MSYS", "MINGW")):
        return MSYS2
    return next((installer for installer in LINUX_INSTALLERS if shutil.which(installer.program)), None)


def install_command() -> str:
    """What the user has to type on this system."""
    installer = find_installer()
    if installer is None:
        return "install Pango and HarfBuzz (with harfbuzz-subset) with your system's package manager"
    prefix = ["sudo"] if installer.needs_root and not _is_root() else []
    command = " && ".join(" ".join(prefix + command) for command in installer.commands())
    if installer is HOMEBREW:
        return f'{command} && export DYLD_FALLBACK_LIBRARY_PATH="$(brew --prefix)/lib"'
    if installer is MSYS2:
        return f"{command}  # in the shell of MSYS2, from https://www.msys2.org"
    return command


def loads(names: tuple[str, ...]) -> bool:
    """Whether the library loads under one of its names."""
    windows_folders = os.environ.get("WEASYPRINT_DLL_DIRECTORIES", r"C:\msys64\ucrt64\bin;C:\msys64\mingw64\bin")
    prefixes = ["", *(f"{folder}\\" for folder in windows_folders.split(";") if os.name == "nt")]
    for name in names:
        for prefix in prefixes:
            with suppress(OSError):
                ctypes.CDLL(prefix + name)
                return True
    return False


def install() -> None:
    """Run the package manager, if that needs no password."""
    installer = find_installer()
    if installer is None or not shutil.which(installer.program):
        return
    prefix = ["sudo", "-n"] if installer.needs_root and not _is_root() else []
    if prefix and not (shutil.which("sudo") and _succeeds([*prefix, "true"], quiet=True)):
        return
    for command in installer.commands():
        print(" ".join(prefix + command), file=sys.stderr)
        # One unreachable repository fails an update, yet the install after it usually works: go on regardless.
        _succeeds(prefix + command)


def main() -> int:
    if not (_has_pango() and loads(HARFBUZZ_SUBSET)):
        install()
    if not _has_pango():
        print(f"error: writing a PDF needs the Pango library. Install it with:\n  {install_command()}", file=sys.stderr)
        return 1
    if not loads(HARFBUZZ_SUBSET):
        print(
            "hint: without harfbuzz-subset a PDF takes longer and its bytes differ from other machines'. "
            f"Install it with:\n  {install_command()}",
            file=sys.stderr,
        )
    return 0


def _has_pango() -> bool:
    return loads(PANGO) and loads(PANGO_FREETYPE)


def _is_root() -> bool:
    return hasattr(os, "geteuid") and os.geteuid() == 0


def _succeeds(command: list[str], quiet: bool = False) -> bool:
    return subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=quiet, check=False).returncode == 0


if __name__ == "__main__":
    sys.exit(main())
