"""A progress bar, Ctrl-C and remembered drives for every method that takes RunOptions."""

import contextlib
import functools
import importlib.util
import logging
import signal
import threading
from collections.abc import Callable, Iterator
from typing import Any

import jpype
import tqdm

from ._classes import Method, public_methods, wrap

OPTIONS = "org.fermiontwa.ensemble.RunOptions"
CONDITION = "java.util.function.BooleanSupplier"

# The settings that a run needs for itself, and so must share with the user.
CALLBACKS = ("onProgress", "cancelWhen")

show_bars = True


def adapt(java_class: Any) -> None:
    methods = public_methods(java_class)
    if java_class.class_.getName() == "org.fermiontwa.operator.Drive":
        wrap(java_class, "of", lambda of, shape, *rest: of(_drives().remembering(shape), *rest), static=True)
    if java_class.class_.getName() == OPTIONS:
        for name in {str(method.getName()) for method in methods if method.getReturnType() == java_class.class_}:
            wrap(java_class, name, functools.partial(_set_option, name))
        return
    parameters = [(str(method.getName()), list(method.getParameterTypes())) for method in methods]
    for name in {name for name, types in parameters if types and types[-1].getName() == OPTIONS}:
        wrap(java_class, name, _run)


@functools.cache
def _drives() -> Any:
    return jpype.JClass("org.fermiontwa.examples.python.DriveMemory")()


@functools.cache
def _given(setting: str) -> Any:
    """The user's callback for each RunOptions that has one. Options do not tell theirs, and a second replaces it."""
    return jpype.JClass("java.util.Collections").synchronizedMap(jpype.JClass("java.util.WeakHashMap")())


def _set_option(name: str, method: Method, options: Any, *arguments: Any) -> Any:
    if name in CALLBACKS and len(arguments) == 1:
        convert = _progress if name == "onProgress" else _condition
        arguments = (convert(arguments[0]),)
    changed = method(options, *arguments)
    for setting in CALLBACKS:
        _given(setting).put(changed, arguments[0] if setting == name else _given(setting).get(options))
    return changed


def _progress(listener: Any) -> Any:
    """A function of (done, total), or an object with update and perhaps settingUp, as a RunOptions.Progress.

    JPype does not run an interface's default methods, so the one that Python leaves out has to be filled in.
    """
    update = listener if callable(listener) else listener.update
    methods = {"update": update, "settingUp": getattr(listener, "settingUp", lambda stage, elapsed: None)}
    return jpype.JProxy(OPTIONS + "$Progress", dict=methods)


def _condition(condition: Any) -> Any:
    holds = condition if callable(condition) else condition.getAsBoolean
    return jpype.JProxy(CONDITION, dict={"getAsBoolean": lambda: bool(holds())})


class _Bar:
    """Appears with the first report, so that a refusal leaves no empty bar behind."""

    def __init__(self) -> None:
        self._bar: Any = None

    def _shown(self) -> Any:
        if self._bar is None:
            # Without ipywidgets, tqdm.auto complains in a notebook before it falls back on text.
            module = importlib.import_module("tqdm.auto") if importlib.util.find_spec("ipywidgets") else tqdm
            self._bar = module.tqdm()
        return self._bar

    def settingUp(self, stage: Any, elapsed: Any) -> None:
        if elapsed.toSeconds() >= 1:
            self._shown().set_description_str(str(stage))

    def update(self, done: int, total: int) -> None:
        bar = self._shown()
        if bar.total != total or bar.desc or done < bar.n:
            # The rate counts neither the set-up nor the trajectories that a checkpoint brought.
            bar.set_description_str("", refresh=False)
            bar.reset(int(total))
            bar.n = bar.last_print_n = bar.initial = int(done)
        bar.update(int(done) - bar.n)

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()


@contextlib.contextmanager
def _catching_ctrl_c() -> Iterator[Callable[[], bool]]:
    """Gives a test of whether Ctrl-C was pressed. A second press raises KeyboardInterrupt as usual.

    Python runs a signal's handler only between its own instructions. The run's polls of that test give it the chance.
    """
    pressed = False

    def handle(number: int, frame: object) -> None:
        nonlocal pressed
        if pressed:
            raise KeyboardInterrupt
        pressed = True

    # A program that has its own handler keeps it.
    on_main_thread = threading.current_thread() is threading.main_thread()
    ours = on_main_thread and signal.getsignal(signal.SIGINT) is signal.default_int_handler
    if ours:
        signal.signal(signal.SIGINT, handle)
    try:
        yield lambda: pressed
    finally:
        if ours:
            signal.signal(signal.SIGINT, signal.default_int_handler)


def _run(method: Method, self: Any, *arguments: Any) -> Any:
    options = jpype.JClass(OPTIONS).defaults()
    if arguments and isinstance(arguments[-1], type(options)):
        arguments, options = arguments[:-1], arguments[-1]
    condition = jpype.JObject(_given("cancelWhen").get(options) or _condition(lambda: False), CONDITION)
    with _catching_ctrl_c() as pressed, contextlib.closing(_Bar()) as bar:
        if show_bars and _given("onProgress").get(options) is None:
            options = options.onProgress(bar)
        options = options.cancelWhen(lambda: pressed() or condition.getAsBoolean())
        _drives().startRun()
        try:
            result = method(self, *arguments, options)
        except jpype.JException as failure:
            if pressed():
                raise KeyboardInterrupt from failure
            raise
        finally:
            _drives().endRun()
    if pressed():
        # The work may end before it sees the press. A bare number could not tell the caller of it.
        if not hasattr(result, "stop"):
            raise KeyboardInterrupt
        stopped = result.stop().name() == "CANCELLED"
        news = "Stopped by Ctrl-C, with this result so far" if stopped else "Ctrl-C came after the run had ended, with"
        logging.getLogger(__package__).warning("%s: %s", news, result)
    return result
