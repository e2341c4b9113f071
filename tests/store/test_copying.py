"""Copying an open file, whatever the system does of it by itself."""

import errno
import os
import random

import pytest

from lifeshape.files import copy_contents


@pytest.mark.parametrize("gives_up_at", [0, 1000, 10**9])
@pytest.mark.parametrize("fails", [False, True])
def test_a_copy_is_whole_wherever_the_system_gives_up(tmp_path, monkeypatch, gives_up_at, fails):
    def copy_some(source, target, count, read_at, write_at):
        if read_at >= gives_up_at and fails:
            raise OSError(errno.EXDEV, "Invalid cross-device link")
        some = os.pread(source, min(500, gives_up_at - read_at), read_at)
        return os.pwrite(target, some, write_at)

    monkeypatch.setattr(os, "copy_file_range", copy_some, raising=False)
    (tmp_path / "old").write_bytes(contents := random.Random(0).randbytes(100_000))
    with (tmp_path / "old").open("rb") as file:
        file.read(7)
        copy_contents(file, tmp_path / "new")
    assert (tmp_path / "new").read_bytes() == contents
