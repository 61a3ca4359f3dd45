"""Finds and starts the JVM, with the jar that the wheel holds."""

import logging
import os
import re
import zipfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import jpype

JAR = Path(__file__).with_name("fermion-twa.jar")
OLDEST_JAVA = 17
VECTOR_MODULE = "jdk.incubator.vector"

# Debian keeps JPype's own jar apart from the Python package, where JPype does not look for it.
DEBIAN_JPYPE_JAR = Path("/usr/share/java/org.jpype.jar")

OPTIONS = [
    # Signals stay Python's. The JVM's own handler would end the process at Ctrl-C.
    "-Xrs",
    "-Djava.awt.headless=true",
    "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn",
]

log = logging.getLogger(__package__)


def start(options: Sequence[str], classpath: Sequence[str]) -> None:
    """Starts the JVM, or joins the one that another package has started."""
    if jpype.isJVMStarted():
        for entry in [str(JAR), *classpath]:
            jpype.addClassPath(entry)
        if options:
            log.warning("The JVM runs already; call start first for %s to take effect", list(options))
    else:
        _launch(options, classpath)
    if jpype.JClass("java.lang.ModuleLayer").boot().findModule(VECTOR_MODULE).isEmpty():
        log.warning("This JVM runs without %s, so simulations are several times slower", VECTOR_MODULE)


def _launch(options: Sequence[str], classpath: Sequence[str]) -> None:
    try:
        library = jpype.getDefaultJVMPath()
    except jpype.JVMNotFoundException as missing:
        raise RuntimeError(f"No JVM was found; install Java {OLDEST_JAVA} or later, or set JAVA_HOME") from missing
    release = _release(Path(library))
    version = re.match(r"\d+", release.get("JAVA_VERSION", ""))
    if version and int(version[0]) < OLDEST_JAVA:
        raise RuntimeError(f"{library} is Java {release['JAVA_VERSION']}; set JAVA_HOME to {OLDEST_JAVA} or later")
    # A JVM that is asked for a module which it lacks ends the whole process, so this is looked up first.
    modules = [f"--add-modules={VECTOR_MODULE}"] if VECTOR_MODULE in release.get("MODULES", "").split() else []
    jars = [str(JAR), *classpath, *jpype.getClassPath().split(os.pathsep)]
    if DEBIAN_JPYPE_JAR.is_file() and not (Path(jpype.__file__).parent.parent / DEBIAN_JPYPE_JAR.name).is_file():
        jars.append(str(DEBIAN_JPYPE_JAR))
    jpype.startJVM(library, *modules, *OPTIONS, *options, classpath=list(filter(None, jars)), interrupt=False)


def _release(library: Path) -> dict[str, str]:
    """The entries of the file in which a Java installation describes itself."""
    for folder in library.resolve().parents:
        if (folder / "release").is_file():
            return dict(re.findall(r'(\w+)="(.*)"', (folder / "release").read_text(errors="replace")))
    return {}


def public_classes() -> list[Any]:
    """The library's API as the jar has it, so that this package keeps no list of its own."""
    with zipfile.ZipFile(JAR) as jar:
        entries = [re.fullmatch(r"(org/fermiontwa/\w+/[A-Z]\w*(?:\$[A-Z]\w*)*)\.class", e) for e in jar.namelist()]
    names = [entry[1].replace("/", ".") for entry in entries if entry]
    loader = jpype.JClass("org.fermiontwa.operator.Operator").class_.getClassLoader()
    is_public = jpype.JClass("java.lang.reflect.Modifier").isPublic
    return [
        jpype.JClass(name)
        for name in names
        if name.split(".")[2] not in ("internal", "examples") and is_public(loader.loadClass(name).getModifiers())
    ]
