"""What a caught error, a stored option or a lock that was only tried says of a resource."""
import os
import socket
import subprocess
import threading


def dial(address):
    line, failure = socket.socket(), None
    while not failure:
        try:
            line.connect(address)
        except OSError as error:
            line.close()
            failure = error
        else:
            return line


def with_a_stored_option(command, **options):
    options["stdout"] = subprocess.PIPE
    subprocess.Popen(command, **options).wait()  # E: leak


def with_an_option_at_times(command, is_quiet, **options):
    if is_quiet:
        options["stdout"] = subprocess.DEVNULL
    subprocess.Popen(command, **options).wait()


class Client:
    def __init__(self):
        self.busy = threading.Lock()

    def is_idle(self):
        if self.busy.acquire(False):
            self.busy.release()
            return True
        return False

    def write(self):
        with self.busy:
            self.is_idle()
            with self.busy:  # E: lock-state
                pass

    def flush(self):
        with self.busy:
            self.is_idle()


def attempt(path):
    try:
        return os.open(path, os.O_RDONLY)
    except OSError as error:
        return error


def until_it_opens(path):
    while True:
        if isinstance(opened := attempt(path), int):
            return opened


def only_to_see(path):
    opened = attempt(path)  # E: leak
    if isinstance(opened, int):
        return True
    return False


def spawn(command, **options):
    return subprocess.Popen(command, **options)


def through_a_wrapper(command):
    spawn(command, stdout=subprocess.DEVNULL).wait()
    spawn(command, stdout=subprocess.PIPE).wait()  # E: leak
