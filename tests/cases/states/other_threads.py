"""What another thread holds, and a start that may itself have failed."""

import threading


def waits(lock: threading.Lock):
    if lock.locked():
        print("waiting")
    with lock:
        pass


def holds_it_already(lock: threading.Lock):
    with lock:
        if lock.locked():
            lock.acquire()  # E: lock-state


def joined(work):
    thread = threading.Thread(target=work)
    try:
        thread.start()
        work()
    except TimeoutError:
        return True
    finally:
        thread.join()


def never_started(work):
    thread = threading.Thread(target=work)
    try:
        work()
    finally:
        thread.join()  # E: thread-state
