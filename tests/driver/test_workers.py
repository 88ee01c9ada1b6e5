import multiprocessing
import os
import re
import signal
import subprocess
import sys
import time

import pytest

from qualpy.driver import pool
from qualpy.driver.channel import Channel

# A worker that dies on one file, as it would if the native parser crashed.
DYING = """\
import os, sys
sys.path[:] = sys.argv[1:]
from qualpy.driver import worker
perform = worker.perform
worker.perform = lambda task: os._exit(9) if b"fatal" in task.source else perform(task)
worker.serve()
"""


@pytest.fixture
def large(project):
    project.add_bulk()
    return project


def test_output_is_the_same_for_any_jobs_order_and_hash_seed(large):
    files = sorted(path.name for path in large.root.iterdir())
    outputs = {
        large.spawn("check", "--no-cache", "--jobs", jobs, *order, env={"PYTHONHASHSEED": jobs}).stdout
        for jobs, order in (("1", files), ("2", files[::-1]), ("3", ["."]))
    }
    assert len(outputs) == 1
    assert outputs.pop().count(b"[taint]") == 7


def test_a_dead_worker_costs_one_file_for_one_run(large, monkeypatch):
    large.write({"bad.py": "fatal = 1\n"})
    with monkeypatch.context() as patch:
        patch.setattr(pool, "_START", DYING)
        findings = large.findings("--jobs", "2")
    assert [finding for finding in findings if finding[2] != "taint"] == [("bad.py", 1, "internal")]
    assert len(findings) == 8
    assert len(large.findings("--jobs", "2")) == 7


def test_the_run_goes_on_where_no_worker_can_start(large, monkeypatch):
    monkeypatch.setattr(sys, "executable", str(large.root / "missing"))
    assert len(large.findings("--jobs", "2")) == 7


@pytest.mark.skipif(sys.platform != "linux", reason="forks")
def test_inside_a_daemonic_process(large):
    process = multiprocessing.get_context("fork").Process(
        target=lambda: os._exit(len(large.report(jobs=2).findings)), daemon=True
    )
    process.start()
    process.join(120)
    assert process.exitcode == 7


@pytest.mark.skipif(sys.platform != "linux", reason="limits the address space")
def test_extreme_files_under_a_4_gb_cap(large):
    import resource

    start = "from library import sink, source\nx = source()\n"
    large.write(
        {
            "long_sum.py": start + "sink(x" + " + 'a'" * 4_000 + ")\n",
            "long_chain.py": start + "if x.a: sink(x)\n" + "elif x.b: pass\n" * 4_000,
            "past_sum.py": "x = 1" + " + 1" * 300_000,
            "past_nesting.py": "x = " + "[" * 50_000 + "]" * 50_000,
            "past_size.py": "x = 1\n" * 1_000_000,
        }
    )
    done = large.spawn("check", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (4 << 30, 4 << 30)))
    errors = [line for line in done.stdout.decode().splitlines() if ": error: " in line]
    assert [line.partition(".")[0] for line in errors if "limit" in line and "[syntax]" in line] == [
        "past_nesting",
        "past_size",
        "past_sum",
    ]
    assert sum("[taint]" in line for line in errors) == 9
    assert (len(errors), done.returncode) == (12, 2)


@pytest.mark.skipif(sys.platform == "win32", reason="signals a process group")
def test_ctrl_c_ends_quietly_and_leaves_a_sound_cache(project):
    project.write({f"slow{n}.py": f"print({n})\n" * 1_000 for n in range(40)})
    process = subprocess.Popen(
        [sys.executable, "-m", "qualpy", "check", "--jobs", "2", "--output", "report.txt"],
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    while process.poll() is None and not any(project.root.glob(".qualpy_cache/lower-*")):
        time.sleep(0.005)
    os.killpg(process.pid, signal.SIGINT)
    assert (process.communicate()[1], process.returncode) == (b"", 130)
    assert not os.path.exists("report.txt")
    assert project.findings("app.py") == [("app.py", 2, "taint")]


@pytest.fixture
def long(large, monkeypatch):
    """Its inference is shared with a partner, which has the time to get ahead."""
    monkeypatch.setattr("qualpy.inference.analysis._WORTH_A_PARTNER", 0)
    link = "def step{0}(x):\n    return step{1}([str(x).strip() + 'a'][0])\n"
    for name in ("first", "last"):
        chain = "".join(link.format(n + 1, n) for n in range(150))
        ends = "def step0(x):\n    return x\ndef main():\n    sink(step150(source()))\n"
        large.write({f"{name}.py": f"from library import sink, source\n{chain}{ends}"})
    return large


def test_a_partners_analyses_are_used_and_change_nothing(long, monkeypatch):
    alone = long.run("check", "--no-cache", "--jobs", "1").out
    arrived, taken = Channel.arrived, []

    def once_it_has_spoken(channel):
        deadline = time.monotonic() + 120
        while not (messages := arrived(channel)) and not taken and time.monotonic() < deadline:
            time.sleep(0.05)
        taken.extend(messages)
        return messages

    monkeypatch.setattr(Channel, "arrived", once_it_has_spoken)
    shared = long.run("check", "--no-cache", "--jobs", "2", "--stats")
    assert shared.out == alone
    assert alone.count("[taint]") == 9
    assert int(re.search(r"functions reused\D+(\d+)", shared.err)[1]) > 0


def test_a_dead_partner_costs_nothing(long, monkeypatch):
    dying = DYING.replace(
        "worker.serve()", "import qualpy.driver.partner as p; p.assist = None; worker.serve()"
    )
    monkeypatch.setattr(pool, "_START", dying)
    assert [code for _, _, code in long.findings("--jobs", "2")] == ["taint"] * 9
