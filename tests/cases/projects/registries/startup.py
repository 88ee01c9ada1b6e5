"""It names the list only through its module, and only in a function."""
import os

import core


class Cleaner:
    def run(self, folder):
        os.rmdir(folder)  # E: taint-path


def start():
    core.JOBS.append(Cleaner())
