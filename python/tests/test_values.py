"""Arithmetic, arrays, lists, paths and callbacks."""

import datetime
import math
import signal
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import numpy as np
import pytest
from java.lang import IllegalArgumentException
from org.fermiontwa.ensemble import Observable, Result, RunOptions, Simulation
from org.fermiontwa.exact import ExactSolver, Windows
from org.fermiontwa.io import Checkpoint, ResultFiles
from org.fermiontwa.models import Hubbard, Lattice
from org.fermiontwa.operator import Drive, Operator
from org.fermiontwa.phasespace import Symbol
from org.fermiontwa.plot import Plot, ProgressBar
from org.fermiontwa.state import BosonMode, InitialState

import fermion_twa

n, hop = Operator.number, Operator.hop
TIMES = np.linspace(0, 1, 5)


def hopping(hamiltonian: Any = None) -> Any:
    """One fermion on two modes. Under hop(0, 1) its state is cos t |0> - i sin t |1>."""
    simulation = Simulation.of(hamiltonian or hop(0, 1)).from_(InitialState.fock(2, [0]))
    return simulation.observe("n", Observable.of([n(0), n(1)])).at(TIMES).trajectories(64).antithetic()


def test_the_package_is_the_installed_one() -> None:
    assert "site-packages" in fermion_twa.__file__


def test_operators_obey_the_algebra_of_fermions() -> None:
    c, create = Operator.annihilate(0), Operator.create(0)
    assert c * create == 1 - n(0) == -(n(0) - 1)
    assert (2 * n(0) - 1) ** 2 == Operator.constant(1)
    assert sum([n(0), +n(0)]) / 2 == n(0)
    assert (1j * c).adjoint() == create * -1j == create / 1j
    assert (n(0) + 2j).adjoint() == -2j + n(0)
    assert (Drive.of(math.cos) * n(0)).at(math.pi) == -n(0)
    assert (1j * Symbol.rho(0, 1)).conjugate() == Symbol.rho(1, 0) / 1j
    with pytest.raises(TypeError):
        n(0) + Symbol.rho(0, 0)


def test_numpy_numbers_keep_their_imaginary_parts() -> None:
    for number in (np.complex128(2j), np.complex64(2j)):
        assert number * n(0) == n(0) * number == n(0).times(number) == 2j * n(0) != 0 * n(0)
    assert np.float32(2) * n(0) == np.int64(2) * n(0) == n(0) + n(0)
    assert Operator.builder().addOneBody(0, 0, 2).addOneBody(0, 0, 1j).build() == (2 + 1j) * n(0)
    assert complex(BosonMode.coherent(1 + 2j).amplitude()) == 1 + 2j


def test_a_complex_number_is_refused_where_a_real_one_is_needed() -> None:
    with pytest.raises(TypeError):
        Operator.constant(2j)


def test_a_series_is_arrays() -> None:
    series = hopping().run()["n"]
    assert isinstance(series.curve(0), np.ndarray)
    np.testing.assert_array_equal(series.times(), TIMES)
    np.testing.assert_allclose(np.asarray(series), np.transpose([np.cos(TIMES), np.sin(TIMES)]) ** 2, atol=1e-4)
    assert series.standardErrors().shape == series.means().shape == (5, 2)


def test_a_result_tells_its_names() -> None:
    result = hopping().meanField()
    assert "n" in result and "m" not in result


def test_lists_go_in_and_come_back() -> None:
    coherence = Observable.complex([Operator.create(0) * Operator.annihilate(1)])
    result = ExactSolver.of(hopping().observe("z", coherence)).run()
    np.testing.assert_allclose(result["z"].curve(1), -np.sin(2 * TIMES) / 2, atol=1e-6)
    derived = result.derive(2, lambda mean: [mean.get("n", 0) - mean.get("n", 1), 1])
    np.testing.assert_allclose(derived.means(), [[math.cos(2 * t), 1] for t in TIMES], atol=1e-6)
    np.testing.assert_allclose(result.derive(lambda mean: 2 * mean.get("n", 1)).curve(0), 1 - np.cos(2 * TIMES), 1e-6)
    assert Observable.momentumDistribution([[0, 2], np.array([1, 3])], 2).size() == 2
    assert str(Windows.of([[0, 1], range(1, 3)])) == str(Windows.of(np.array([[0, 1], [1, 2]])))
    assert InitialState.fock(1).withBosons([BosonMode.thermal(1)]).withCoherentBosons([1j, 2]).bosons() == 2
    lattice = Lattice.square(4, 4)
    assert "<N> = 8" in repr(Hubbard.on(lattice).states().filled(lattice.centre(2, 2)))


def test_paths_and_durations(tmp_path: Path) -> None:
    result = Checkpoint.at(str(tmp_path / "run.npz")).every(datetime.timedelta(minutes=1)).run(hopping())
    np.testing.assert_array_equal(ResultFiles.load(tmp_path / "run.npz")["n"], result["n"])
    assert hopping().run(RunOptions.defaults().timeBudget(0.0)).stop() == Result.Stop.TIME_BUDGET


def test_callbacks() -> None:
    reports: list[tuple[int, int]] = []
    values: list[Any] = []
    options = RunOptions.defaults().onProgress(lambda done, total: reports.append((done, total))).threads(2)
    at_point = Observable.ofPoint(1, lambda point, time: [point.occupation(1)])
    doubled = Observable.ofHistory(Observable.of(n(1)), 1, lambda times, history: 2 * np.array(history))
    simulation = hopping().observe("point", at_point).observe("doubled", doubled)
    result = simulation.run(options.onTrajectory(lambda trajectory: values.append(trajectory.get("n"))))
    assert reports[-1] == (64, 64)
    np.testing.assert_allclose(np.mean(values, axis=0), result["n"], atol=1e-12)
    np.testing.assert_allclose(result["point"].curve(0), np.sin(TIMES) ** 2, atol=1e-4)
    np.testing.assert_allclose(result["doubled"].curve(0), 2 * np.sin(TIMES) ** 2, atol=1e-4)
    assert hopping().run(RunOptions.defaults().onProgress(ProgressBar("Java's own"))).trajectories() == 64


def test_a_run_asks_a_drive_once_for_each_time_and_the_next_run_asks_anew() -> None:
    asked: list[float] = []

    def ramp(time: float) -> float:
        asked.append(time)
        return rate * time

    # On-site terms are read at each step of each trajectory. This one does not act on a single fermion.
    drive = Drive.of(ramp)
    simulation = hopping(drive * (hop(0, 1) + n(0) * n(1))).observe("energy", Observable.energy())
    for rate in (1, 2):
        asked.clear()
        result = ExactSolver.of(simulation).threads(1).run()
        np.testing.assert_allclose(result["n"].curve(0), np.cos(rate * TIMES**2 / 2) ** 2, atol=1e-4)
        asked.clear()
        simulation.run(RunOptions.defaults().threads(1))
        assert 0 < len(asked) == len(set(asked))


def test_the_users_condition_still_cancels() -> None:
    options = RunOptions.defaults().cancelWhen(lambda: True).threads(1)
    assert hopping().trajectories(10**9).run(options).stop() == Result.Stop.CANCELLED


def test_a_second_ctrl_c_and_one_with_no_partial_result_raise() -> None:
    def press(count: int) -> Any:
        def progress(done: int, total: int) -> None:
            for _ in range(count):
                signal.raise_signal(signal.SIGINT)

        return RunOptions.defaults().onProgress(SimpleNamespace(update=progress, settingUp=progress))

    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            hopping().trajectories(10**9).run(press(2))
        with pytest.raises(KeyboardInterrupt):
            ExactSolver.of(hopping()).groundEnergy(press(1))
        assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
    finally:
        signal.signal(signal.SIGINT, before)


def test_a_ctrl_c_that_comes_too_late_keeps_the_whole_result(caplog: pytest.LogCaptureFixture) -> None:
    pressed: list[int] = []

    def progress(done: int, total: int) -> None:
        if done == total and not pressed:
            pressed.append(done)
            signal.raise_signal(signal.SIGINT)

    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        result = hopping().run(RunOptions.defaults().onProgress(progress))
    finally:
        signal.signal(signal.SIGINT, before)
    assert (result.stop(), result.trajectories()) == (Result.Stop.COUNT, 64)
    assert "after the run had ended" in caplog.text


def test_a_list_of_jumps() -> None:
    lossy = hopping().jumps([Operator.annihilate(0), Operator.annihilate(1)], 2)
    np.testing.assert_allclose(ExactSolver.of(lossy).run()["n"].means().sum(axis=1), np.exp(-2 * TIMES), atol=1e-5)


def test_failures_keep_their_types() -> None:
    with pytest.raises(ZeroDivisionError):
        hopping().run(RunOptions.defaults().onProgress(lambda done, total: 1 / 0))
    with pytest.raises(ZeroDivisionError):
        hopping(hop(0, 1) * Drive.of(lambda time: 1 / 0)).run()
    with pytest.raises(IllegalArgumentException, match="not Hermitian"):
        Observable.of([1j * n(0)])


def test_values_describe_and_draw_themselves() -> None:
    assert repr(Hubbard.on(Lattice.chain(4)).withInteraction(3)).startswith("Hubbard model: U = 3")
    plot = Plot.curve("a", TIMES, TIMES).and_(Plot.curve("b", [0, 1], [1, 0], [0.1, 0.2]))
    assert Plot.row(plot, Plot.heatMap([0, 1], [0], np.ones((1, 2))))._repr_svg_().count("<image") == 2
