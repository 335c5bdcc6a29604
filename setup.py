"""Builds the Python package, with the product that Maven assembles inside it."""

import os
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

from setuptools import setup
from setuptools.command.build_py import build_py

ROOT = Path(__file__).resolve().parent
PRODUCT = ROOT / "distribution" / "target" / "isacbench"


def version() -> str:
    return ElementTree.parse(ROOT / "pom.xml").findtext("{*}version", "").replace("-SNAPSHOT", ".dev0")


class BuildWithProduct(build_py):
    def run(self) -> None:
        maven = shutil.which("mvn")
        if maven is None:
            raise SystemExit("building isacbench needs Maven 3.8 and a JDK, 17 or later; install them, or use a wheel")
        command = [maven, "-B", "-q", "-Dmaven.test.skip=true", "-pl", "distribution", "-am", "package"]
        options = "-XX:TieredStopAtLevel=1 " + os.environ.get("MAVEN_OPTS", "")
        subprocess.run(command, cwd=ROOT, env={**os.environ, "MAVEN_OPTS": options}, check=True)
        # An editable installation uses the product where it is.
        if not self.editable_mode:
            package = Path(self.build_lib, "isacbench")
            shutil.rmtree(package, ignore_errors=True)
            super().run()
            shutil.copytree(PRODUCT, package / "product")


setup(
    version=version(),
    packages=["isacbench"],
    package_dir={"": "python"},
    package_data={"isacbench": ["py.typed"]},
    include_package_data=False,
    cmdclass={"build_py": BuildWithProduct},
    options={"build": {"build_base": "target/python"}},
)
