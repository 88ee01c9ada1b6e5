from policy import levels
from policy.levels import Key


def publish(line: "levels.Line") -> None: ...


def main(key: Key, name: str):
    publish(key)  # E: secrecy
    publish(name)
