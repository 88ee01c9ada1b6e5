command = "ls"
fixed = "ls"
pending = []


class Registry:
    def __init__(self):
        self.last = self.name = "ls"


registry = Registry()
