def fetch():
    return "ls"


def fixed():
    return "ls"
