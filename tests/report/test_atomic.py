import errno
import os

import pytest

from qualpy.report.atomic import write_atomically


def test_permissions_and_links_are_kept(tmp_path):
    script, link = tmp_path / "script.py", tmp_path / "link.py"
    script.write_bytes(b"old")
    script.chmod(0o750)
    link.symlink_to(script)
    write_atomically(link, b"new")
    assert (script.read_bytes(), script.stat().st_mode & 0o777, link.is_symlink()) == (b"new", 0o750, True)


@pytest.mark.parametrize("failure", [OSError(errno.ENOSPC, "No space left"), KeyboardInterrupt()])
def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path, monkeypatch, failure):
    def fail(descriptor):
        raise failure

    target = tmp_path / "baseline.json"
    target.write_bytes(b"old")
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(type(failure)):
        write_atomically(target, b"new")
    assert (target.read_bytes(), list(tmp_path.iterdir())) == (b"old", [target])


def test_an_error_names_the_file(tmp_path):
    with pytest.raises(FileNotFoundError, match="report.html"):
        write_atomically(tmp_path / "none" / "report.html", b"")


def test_a_pipe_is_written_not_replaced(tmp_path):
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)
    with open(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        write_atomically(pipe, b"report")
        assert reader.read() == b"report"
