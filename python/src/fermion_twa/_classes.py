"""Python's manners for the library's classes: arithmetic, NumPy arrays, and what a notebook displays."""

import functools
import numbers
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import jpype
import numpy as np

from ._conversions import COMPLEX, LISTS, java_complex, java_list

Method = Callable[..., Any]

ARRAYS = ("double[]", "double[][]", "int[]")


def public_methods(java_class: Any, static: bool = False) -> list[Any]:
    """The methods that a class itself declares, as Java's reflection describes them."""
    modifier = jpype.JClass("java.lang.reflect.Modifier")
    return [
        method
        for method in java_class.class_.getDeclaredMethods()
        if modifier.isPublic(method.getModifiers()) and modifier.isStatic(method.getModifiers()) == static
    ]


def extend(java_class: Any, members: dict[str, Any]) -> None:
    """Adds members to a Java class as Python sees it, or replaces them."""
    jpype.JImplementationFor(str(java_class.class_.getName()))(type("Extension", (), members))


def wrap(java_class: Any, name: str, wrapper: Method, static: bool = False) -> None:
    """Replaces a method by wrapper(method, *arguments), where the arguments start with self unless it is static."""
    method = getattr(java_class, name)

    def wrapped(*arguments: Any) -> Any:
        return wrapper(method, *arguments)

    wrapped.__name__ = name
    extend(java_class, {name: staticmethod(wrapped) if static else wrapped})


def adapt(java_class: Any) -> None:
    methods = public_methods(java_class)
    names = {str(method.getName()) for method in methods}
    for name in {str(method.getName()) for method in methods if method.getReturnType().getTypeName() in ARRAYS}:
        wrap(java_class, name, _as_numpy)
    for static in (False, True):
        for name in _taking_list_or_array(public_methods(java_class, static)):
            wrap(java_class, name, _choose_list, static)
    if "toString" in names:
        extend(java_class, {"__repr__": lambda self: str(self.toString())})
    if "derive" in names:
        wrap(java_class, "derive", _derive)
    if {"plus", "minus", "times", "conjugate"} <= names or {"plus", "minus", "times", "adjoint"} <= names:
        wrap(java_class, "times", lambda times, self, factor: times(self, _factor(factor)))
        extend(java_class, _arithmetic(java_class))
    extend(java_class, _EXTRAS.get(str(java_class.class_.getSimpleName()), {}))


def _taking_list_or_array(methods: list[Any]) -> set[str]:
    """The methods with one overload that ends in List<X> and one in X..., between which JPype cannot choose."""
    ends = {
        (str(method.getName()), str(method.getGenericParameterTypes()[-1].getTypeName()))
        for method in methods
        if method.getParameterCount() > 0
    }
    return {name for name, end in ends if (name, f"java.util.List<{end.removesuffix('[]')}>") in ends}


def _choose_list(method: Method, *arguments: Any) -> Any:
    if arguments and isinstance(arguments[-1], LISTS):
        return method(*arguments[:-1], java_list(arguments[-1]))
    return method(*arguments)


def _as_numpy(method: Method, self: Any, *arguments: Any) -> Any:
    value = method(self, *arguments)
    return np.array(value) if isinstance(value, jpype.JArray) else value


def _derive(derive: Method, self: Any, *arguments: Any) -> Any:
    """Java's generics hide from JPype that a function of several components must return a double[]."""
    if len(arguments) != 2 or not callable(arguments[1]):
        return derive(self, *arguments)
    size, function = arguments
    return derive(self, size, lambda means: jpype.JArray(jpype.JDouble)(np.asarray(function(means), dtype=float)))


def _factor(value: Any) -> Any:
    """Picks the overload for a number. JPype would take one of NumPy's complex numbers for its real part."""
    if isinstance(value, numbers.Real):
        return jpype.JDouble(float(value))
    return java_complex(value) if isinstance(value, numbers.Complex) else value


def _arithmetic(algebra: Any) -> dict[str, Any]:
    """+, -, *, / and ** for operators or symbols. A number in a sum is that multiple of the identity."""
    drive = jpype.JClass("org.fermiontwa.operator.Drive")

    def accepting(operation: Method, *kinds: type) -> Method:
        return lambda self, other: operation(self, other) if isinstance(other, kinds) else NotImplemented

    def term(value: Any) -> Any:
        return value if isinstance(value, algebra) else algebra.constant(1).times(value)

    def power(self: Any, exponent: int) -> Any:
        if exponent < 0:
            raise ValueError(f"The exponent is {exponent}; give 0 or more")
        return functools.reduce(algebra.times, [self] * exponent, algebra.constant(1))

    number = numbers.Complex
    return {
        "__add__": accepting(lambda self, other: self.plus(term(other)), algebra, number),
        "__radd__": accepting(lambda self, other: term(other).plus(self), number),
        "__sub__": accepting(lambda self, other: self.minus(term(other)), algebra, number),
        "__rsub__": accepting(lambda self, other: term(other).minus(self), number),
        "__mul__": accepting(algebra.times, algebra, number, drive, jpype.JClass(COMPLEX)),
        "__rmul__": accepting(algebra.times, number, drive, jpype.JClass(COMPLEX)),
        "__truediv__": accepting(lambda self, other: self.times(1 / complex(other)), number),
        "__pow__": accepting(power, numbers.Integral),
        "__neg__": lambda self: self.times(-1),
        "__pos__": lambda self: self,
    }


def _svg(plot: Any) -> str:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "plot.svg")
        plot.save(str(path))
        return path.read_text(encoding="utf-8")


_BY_NAME = {"__getitem__": lambda self, name: self.get(name), "__contains__": lambda self, name: name in self.names()}

_EXTRAS: dict[str, dict[str, Any]] = {
    "Series": {"__array__": lambda self, dtype=None, copy=None: np.asarray(self.means(), dtype=dtype)},
    "Result": _BY_NAME,
    "CorrectedResult": _BY_NAME,
    "Plot": {"_repr_svg_": _svg},
}
