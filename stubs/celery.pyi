from collections.abc import Callable
from threading import _elsewhere
from typing import Literal, overload

from _web import Clean

class Task:
    def __call__(self, *args, **kwargs):
        return self._function(*args, **kwargs)
    def delay(self, *args, **kwargs) -> Clean:
        _elsewhere(self._function, *args, **kwargs)
    def apply_async(self, args=(), kwargs=None, *rest, **options) -> Clean:
        _elsewhere(self._function, *args, **(kwargs or {}))

def _plain(function):
    task = Task()
    task._function = function
    return task

def _bound(function):
    task = Task()
    task._function = lambda *args, **kwargs: function(Task(), *args, **kwargs)
    return task

def shared_task(function=None, /, *, bind=False, **options):
    make = _bound if bind else _plain
    return make if function is None else make(function)

class Celery:
    def task(self, *args, **options):
        return shared_task(*args, **options)
