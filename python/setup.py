"""Puts the jar that Maven built into the wheel, and gives the wheel its version."""

from pathlib import Path
from xml.etree import ElementTree

from setuptools import setup
from setuptools.command.build_py import build_py

ROOT = Path(__file__).resolve().parent.parent
JAR = ROOT / "fermion-twa-examples" / "target" / "fermion-twa-examples.jar"

if not JAR.is_file():
    raise SystemExit(f"There is no {JAR}. In the checkout, run mvn -DskipTests install, and then build with --wheel")


class BuildWithJar(build_py):
    def run(self) -> None:
        super().run()
        Path(self.build_lib, "fermion_twa", "fermion-twa.jar").write_bytes(JAR.read_bytes())


setup(version=ElementTree.parse(ROOT / "pom.xml").findtext("{*}version", ""), cmdclass={"build_py": BuildWithJar})
