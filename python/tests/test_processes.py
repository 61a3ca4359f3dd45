"""What needs a process of its own: a script, Ctrl-C, a Jupyter kernel, and other JVMs."""

import os
import re
import signal
import subprocess
import sys
from pathlib import Path
from typing import Any

import pytest
from java.lang import System
from jupyter_client.manager import start_new_kernel

PATIENCE = 180

START = """
import fermion_twa
fermion_twa.start()
from org.fermiontwa.ensemble import *
from org.fermiontwa.io import *
from org.fermiontwa.operator import Operator
from org.fermiontwa.state import InitialState
simulation = (Simulation.of(Operator.hop(0, 1)).from_(InitialState.fock(2, 0))
              .observe("n", Observable.occupations(0)).at(1.0).antithetic())
"""

# cos(1)^2 is 0.292.
SHORT_RUN = START + "print('n =', simulation.run()['n'].means().round(3))"
ENDLESS = "simulation.trajectories(10**12)"
STARTED = r"[1-9]\d*/1000000000000"


def script(code: str, folder: Path, **environment: str) -> "subprocess.CompletedProcess[str]":
    done = subprocess.run(
        [sys.executable, "-c", code],
        cwd=folder,
        env=os.environ | environment,
        capture_output=True,
        text=True,
        timeout=PATIENCE,
    )
    assert done.returncode == 0, done.stderr
    return done


def test_the_manuals_program_draws_with_a_bar_in_15_lines(tmp_path: Path) -> None:
    page = (Path(__file__).parent.parent / "python.md").read_text(encoding="utf-8")
    program = re.findall(r"(?s)```python\n(.*?)```", page)[0]
    assert len(program.splitlines()) <= 15
    done = script(program + "print(round(series.means()[-1].sum(), 6))", tmp_path)
    assert "1000/1000" in done.stderr
    assert done.stdout.endswith("4.0\n")
    assert (tmp_path / "dimers.png").read_bytes().startswith(b"\x89PNG")


def test_ctrl_c_keeps_the_result_and_the_checkpoint(tmp_path: Path) -> None:
    code = f"""{START}
import os, signal, time
result = Checkpoint.at("run.npz").run({ENDLESS})
print(result.stop(), result["n"].means().round(3), ResultFiles.load("run.npz").trajectories() == result.trajectories())
try:
    os.kill(os.getpid(), signal.SIGINT)
    time.sleep({PATIENCE})
except KeyboardInterrupt:
    print("Python has its Ctrl-C back")
"""
    # A shell starts its background jobs deaf to Ctrl-C, and Python would inherit that.
    code = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)" + code
    pipe = subprocess.PIPE
    with subprocess.Popen([sys.executable, "-c", code], cwd=tmp_path, stdout=pipe, stderr=pipe, text=True) as process:
        try:
            assert process.stderr is not None
            assert any(re.search(STARTED, line) for line in process.stderr)
            process.send_signal(signal.SIGINT)
            out, err = process.communicate(timeout=PATIENCE)
        finally:
            process.kill()
    assert (process.returncode, out) == (0, "CANCELLED [[0.292]] True\nPython has its Ctrl-C back\n"), err
    assert "Stopped by Ctrl-C" in err


def test_a_notebook_starts_twice_is_interrupted_and_shows_a_plot(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    # The system's own kernel would not see this environment.
    subprocess.run([sys.executable, "-m", "ipykernel", "install", "--prefix", str(tmp_path)], check=True)
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path / "share" / "jupyter"))
    kernel: tuple[Any, Any] = start_new_kernel(startup_timeout=PATIENCE, cwd=str(tmp_path))
    manager, client = kernel

    def cell(code: str) -> str:
        """All that a cell shows. An endless run is interrupted once its bar moves."""
        shown: list[str] = []

        def collect(message: dict[str, Any]) -> None:
            running = re.search(STARTED, "".join(shown))
            shown.append(message["content"].get("text", "") + str(message["content"].get("data", "")))
            if not running and re.search(STARTED, shown[-1]):
                manager.interrupt_kernel()

        reply = client.execute_interactive(code, output_hook=collect, timeout=PATIENCE)
        assert reply["content"]["status"] == "ok", reply["content"]
        return "".join(shown)

    try:
        for _ in range(2):
            assert "1000/1000" in cell(SHORT_RUN)
        assert sys.prefix in cell("fermion_twa.__file__")
        assert "restart Python" in cell("fermion_twa.start('-Xmx1g')")
        assert "Stopped by Ctrl-C" in cell(f"result = {ENDLESS}.run()")
        assert "CANCELLED [[0.292]]" in cell("print(result.stop(), result['n'].means().round(3))")
        assert "image/svg+xml" in cell("from org.fermiontwa.plot import Plot; Plot.curves('n', result['n'])")
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


def test_a_jvm_without_the_vector_module(tmp_path: Path) -> None:
    jlink = Path(str(System.getProperty("java.home")), "bin", "jlink")
    if not jlink.exists():
        pytest.skip("Only a JDK can make such a JVM")
    modules = "java.desktop,java.management,java.sql,jdk.management,jdk.unsupported,jdk.zipfs"
    subprocess.run([str(jlink), "--add-modules", modules, "--output", str(tmp_path / "java")], check=True)
    done = script(SHORT_RUN, tmp_path, JAVA_HOME=str(tmp_path / "java"))
    assert "without jdk.incubator.vector" in done.stderr
    assert done.stdout == "n = [[0.292]]\n"


def test_a_jvm_that_another_package_started(tmp_path: Path) -> None:
    other = "import jpype; jpype.startJVM(classpath=['/usr/share/java/org.jpype.jar'])"
    assert script(other + SHORT_RUN, tmp_path).stdout == "n = [[0.292]]\n"
