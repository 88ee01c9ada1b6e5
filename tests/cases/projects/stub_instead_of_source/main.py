import os

from native import Socket, pick


def main():
    os.system(Socket().peer)  # E: taint-shell
    os.system(Socket().name)
    os.system(pick(Socket().read(), "ls"))  # E: taint-shell
    os.system(pick("ls", Socket().read()))
