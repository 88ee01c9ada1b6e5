from .inputs import bad


class View:
    def dispatch(self):
        return self.handle(bad(), "ls")

    def handle(self, noun, verb):
        raise NotImplementedError
