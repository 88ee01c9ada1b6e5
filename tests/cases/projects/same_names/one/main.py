import os

import inputs


def main():
    os.system(inputs.bad())  # E: taint-shell
