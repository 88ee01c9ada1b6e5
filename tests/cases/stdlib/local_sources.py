# flags: --local-sources
"""What the program's own user gives is a source on request."""
import argparse
import fileinput
import getpass
import os
import pickle
import sys


def main():
    os.system(sys.argv[1])  # E: taint-shell
    os.system(sys.executable)
    os.system(sys.stdin.readline())  # E: taint-shell
    os.system(os.environ["EDITOR"])  # E: taint-shell
    os.system(os.environ.get("EDITOR", "vi"))  # E: taint-shell
    os.system(os.getenv("EDITOR"))  # E: taint-shell
    os.system(os.getcwd())
    os.system(argparse.ArgumentParser().parse_args().command)  # E: taint-shell
    os.system(getpass.getpass())  # E: taint-shell
    for line in fileinput.input():
        os.system(line)  # E: taint-shell


def restore(path):
    with open(path, "rb") as file:  # E: taint-path
        os.system(file.readline())
        exec(file.readline())
        pickle.load(file)  # E: taint-deserialize
    with open("/var/lib/state", "rb") as file:
        pickle.load(file)


restore(sys.argv[2])


def names_in_a_folder():
    for name in os.listdir(sys.argv[1]):  # E: taint-path
        os.system("file " + name)  # E: taint-shell
        os.remove("/srv/" + name)
    for name in os.listdir("/srv"):
        os.system("file " + name)
