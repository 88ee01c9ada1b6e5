def bad():
    return "ls"
