class BackgroundTask:
    def __init__(self, func, *args, **kwargs):
        func(*args, **kwargs)

class BackgroundTasks:
    def add_task(self, func, *args, **kwargs):
        func(*args, **kwargs)
