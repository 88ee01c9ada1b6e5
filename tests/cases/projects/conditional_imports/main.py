import importlib
import os
import sys

try:
    from speedups import bad, good
except ImportError:
    from inputs import bad, good

try:
    import inputs as optional
except ImportError:
    optional = None

if sys.platform == "win32":
    from inputs import good as either
else:
    from inputs import bad as either


def at_the_top():
    os.system(bad())  # E: taint-shell
    os.system(good())
    os.system(optional.bad())  # E: taint-shell
    os.system(either())  # E: taint-shell


def inside_a_function():
    from os import system as run

    from inputs import bad as good, good as bad

    run(good())  # E: taint-shell
    run(bad())


def by_name():
    module = importlib.import_module("inputs")
    os.system(module.good())
