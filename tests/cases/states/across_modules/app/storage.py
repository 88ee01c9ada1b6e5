import threading

lock = threading.Lock()
audit = open("audit.log", "a")


def record(line):
    with lock:
        audit.write(line)


def shut_down():
    audit.close()


def spool(name):
    return open(name, "w")
