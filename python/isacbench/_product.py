"""Finds the product's launcher, and a Java for it."""

from __future__ import annotations

import os
import re
import shutil
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

from ._errors import IsacbenchError, JavaNotFoundError

OLDEST_JAVA = 17
HOW_TO_GET_JAVA = f"""isacbench needs Java {OLDEST_JAVA} or later. Install it with one of these, or set JAVA_HOME:
  conda install -c conda-forge openjdk            (any system, without administrator's rights)
  sudo apt install openjdk-17-jre-headless        (Debian, Ubuntu)
  brew install --cask temurin                     (macOS)
  winget install EclipseAdoptium.Temurin.21.JRE   (Windows)"""


def home() -> Path:
    """Returns the product in the wheel or, when the package is used from a checkout, the one built there."""
    package = Path(__file__).resolve().parent
    for folder in (package / "product", package.parent.parent / "distribution" / "target" / "isacbench"):
        if (folder / "lib").is_dir():
            return folder
    raise IsacbenchError(f"{package} lacks its Java part; install it with 'pip install' on the repository's root")


def version() -> str:
    return next((home() / "lib").glob("harness-*.jar")).stem.partition("-")[2]


def launcher(arguments: Sequence[str]) -> tuple[list[str] | str, dict[str, str]]:
    """Returns a command line, which on Windows is one text, and its environment."""
    environment = dict(os.environ)
    java = _find_java()
    if not environment.get("JAVA_HOME") and java != Path(shutil.which("java") or "").absolute():
        environment["JAVA_HOME"] = str(java.parent.parent)
    if os.name == "nt":
        # A batch file takes & and , for syntax unless they are in quotes.
        words = [str(home() / "bin" / "isacbench.cmd"), *arguments]
        quoted = ['"' + re.sub(r"(\\+)$", r"\1\1", word).replace('"', '""') + '"' for word in words]
        return f'"{os.environ.get("COMSPEC", "cmd.exe")}" /d /s /c "{" ".join(quoted)}"', environment
    # The launcher's own tools must be found, however bare the PATH is.
    environment["PATH"] = os.pathsep.join(filter(None, [environment.get("PATH"), os.defpath]))
    bash = shutil.which("bash", path=environment["PATH"])
    if bash is None:
        raise IsacbenchError("the launcher needs bash; install it with your system's package manager")
    return [bash, str(home() / "bin" / "isacbench"), *arguments], environment


def _find_java() -> Path:
    faults = []
    for java in _candidates():
        release = _release(java)
        if release is None or release >= OLDEST_JAVA:
            return java
        faults.append(f"{java} is Java {release}. ")
    raise JavaNotFoundError(("".join(faults) or "No Java was found. ") + HOW_TO_GET_JAVA)


def _candidates() -> Iterator[Path]:
    chosen = os.environ.get("JAVA_HOME", "").strip('"')
    if chosen:
        folders = [str(Path(chosen, "bin"))]
        if not shutil.which("java", path=folders[0]):
            raise JavaNotFoundError(f"JAVA_HOME is {chosen}, which has no bin/java. {HOW_TO_GET_JAVA}")
    else:
        # A notebook's kernel often runs in a conda environment that was never activated.
        conda = [Path(sys.prefix, "lib", "jvm", "bin"), Path(sys.prefix, "Library", "lib", "jvm", "bin")]
        folders = [os.environ.get("PATH", os.defpath), *map(str, conda)]
    for folder in folders:
        java = shutil.which("java", path=folder)
        if java:
            yield Path(java).absolute()


def _release(java: Path) -> int | None:
    """Reads the major version beside the program, which is quicker than asking it."""
    for folder in list(java.resolve().parents)[1:3]:
        if (folder / "release").is_file():
            found = re.search(rb'JAVA_VERSION="(?:1\.)?(\d+)', (folder / "release").read_bytes())
            return int(found[1]) if found else None
    return None
