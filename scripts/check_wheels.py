"""Proves that radhaz installs from wheels alone on Windows and macOS, for each Python that it allows."""

import json
import subprocess
import sys
import tempfile
import tomllib
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from packaging.requirements import Requirement
from packaging.specifiers import SpecifierSet

PROJECT = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text(encoding="utf-8"))["project"]
PYTHONS = [f"3.{minor}" for minor in range(8, 20) if f"3.{minor}" in SpecifierSet(PROJECT["requires-python"])]
_WINDOWS = {"os_name": "nt", "sys_platform": "win32", "platform_system": "Windows", "platform_machine": "AMD64"}
_MACOS = {"os_name": "posix", "sys_platform": "darwin", "platform_system": "Darwin"}
PLATFORMS = {
    "win_amd64": _WINDOWS,
    "macosx_15_0_x86_64": _MACOS | {"platform_machine": "x86_64"},
    "macosx_15_0_arm64": _MACOS | {"platform_machine": "arm64"},
}
PURE_SOURCE_PACKAGES = ("connection_pool",)  # Snakemake needs it, and it has no wheel
PIP = (sys.executable, "-m", "pip", "--disable-pip-version-check", "--quiet")


def resolves(pure_wheels: str, platform: str, python: str) -> bool:
    """pip takes markers from this machine, so what a package needs only on the other is asked for by name."""
    target = ("--platform", platform, "--python-version", python, "--only-binary", ":all:", "--target", pure_wheels)
    markers = PLATFORMS[platform] | {"python_version": python, "python_full_version": f"{python}.0", "extra": ""}
    asked, wanted, wheels = set[str](), set(PROJECT["dependencies"]), set[str]()
    while wanted:
        asked |= wanted
        command = (*PIP, "install", "--dry-run", "--report", "-", "--find-links", pure_wheels, *target, *sorted(wanted))
        done = subprocess.run(command, capture_output=True, encoding="utf-8")
        if done.returncode:
            print(f"{platform}, Python {python}: FAILS", *done.stderr.splitlines()[-5:], sep="\n", flush=True)
            return False
        packages = [each["metadata"] for each in json.loads(done.stdout)["install"]]
        needs = [Requirement(line) for package in packages for line in package.get("requires_dist", ())]
        theirs = (each for each in needs if each.marker and each.marker.evaluate(markers) > each.marker.evaluate())
        wanted = {f"{each.name}{each.specifier}" for each in theirs} - asked
        wheels |= {package["name"] for package in packages}
    print(f"{platform}, Python {python}: {len(wheels)} wheels", flush=True)
    return True


def main() -> int:
    with tempfile.TemporaryDirectory() as wheels:
        subprocess.run((*PIP, "wheel", "--no-deps", "--wheel-dir", wheels, *PURE_SOURCE_PACKAGES), check=True)
        assert all(path.name.endswith("-none-any.whl") for path in Path(wheels).iterdir())
        cases = [(platform, python) for platform in PLATFORMS for python in PYTHONS]
        with ThreadPoolExecutor(2) as pool:
            return int(not all(list(pool.map(partial(resolves, wheels), *zip(*cases, strict=True)))))


if __name__ == "__main__":
    sys.exit(main())
