import os

import state
from state import registry


def main():
    os.system(state.command)  # E: taint-shell
    os.system(state.fixed)
    os.system(state.pending[0])  # E: taint-shell
    os.system(registry.last)  # E: taint-shell
    os.system(registry.name)
