"""The Java library fermion-twa, inside Python.

    import fermion_twa
    fermion_twa.start()
    from org.fermiontwa.models import Hubbard, Lattice

The classes are Java's own. This package starts the JVM, and teaches them Python's operators, lists and arrays.
"""

import logging
import os
from collections.abc import Sequence

import jpype.imports  # noqa: F401 (importing it lets "from org.fermiontwa..." find Java's classes)

from . import _classes, _conversions, _jvm, _runs

__all__ = ["start"]

_first_settings: list[str] | None = None


def start(*jvm_options: str, classpath: Sequence[str | os.PathLike[str]] = (), progress: bool = True) -> None:
    """Starts the JVM, unless it runs already, so that the packages of org.fermiontwa can be imported.

    Args:
        jvm_options: Such as "-Xmx4g". Only the first call in a process can set them.
        classpath: Further jars or folders of classes, again for the first call.
        progress: Whether runs show a bar. Each call sets this anew.
    """
    global _first_settings
    paths = [os.fspath(entry) for entry in classpath]
    settings = [*jvm_options, *paths]
    if _first_settings is None:
        _jvm.start(jvm_options, paths)
        _conversions.register()
        for java_class in _jvm.public_classes():
            _classes.adapt(java_class)
            _runs.adapt(java_class)
        _first_settings = settings
    elif settings and settings != _first_settings:
        logging.getLogger(__name__).warning("The JVM runs already; restart Python for %s to take effect", settings)
    _runs.show_bars = progress
