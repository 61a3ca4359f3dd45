"""Python's values where a Java method takes a list, a path, a duration or a complex number."""

import datetime
import numbers
import operator
from collections.abc import Sequence
from typing import Any

import jpype
import numpy as np

COMPLEX = "org.hipparchus.complex.Complex"
LISTS = (list, tuple, range, np.ndarray)


def register() -> None:
    jpype.JConversion("java.util.List", instanceof=Sequence, excludes=str)(lambda _, items: java_list(items))
    jpype.JConversion("java.util.List", instanceof=np.ndarray)(lambda _, items: java_list(items))
    jpype.JConversion("java.nio.file.Path", instanceof=str)(lambda path, text: path.of(text))
    jpype.JConversion("java.time.Duration", instanceof=numbers.Real)(_duration)
    jpype.JConversion("java.time.Duration", instanceof=datetime.timedelta)(
        lambda duration, delta: _duration(duration, delta.total_seconds())
    )
    jpype.JConversion(COMPLEX, instanceof=numbers.Complex)(lambda _, number: java_complex(number))
    jpype.JImplementationFor(COMPLEX)(_ComplexNumber)


class _ComplexNumber:
    def __complex__(self: Any) -> complex:
        return complex(self.getReal(), self.getImaginary())

    def __repr__(self) -> str:
        return repr(complex(self))


def java_complex(number: Any) -> Any:
    value = complex(number)
    return jpype.JClass(COMPLEX)(value.real, value.imag)


def _duration(duration: Any, seconds: float) -> Any:
    return duration.ofNanos(round(seconds * 1e9))


def java_list(items: Any) -> Any:
    converted = jpype.JClass("java.util.ArrayList")()
    for item in items:
        # A list tells nothing of its elements at run time. Those of the API that hold arrays hold modes, as int[].
        nested = isinstance(item, LISTS)
        converted.add(jpype.JArray(jpype.JInt)([operator.index(k) for k in item]) if nested else item)
    return converted
