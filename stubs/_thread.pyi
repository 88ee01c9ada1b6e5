from threading import Lock as allocate_lock
from threading import _elsewhere

def start_new_thread(function, args, kwargs=None, /):
    _elsewhere(function, *args, **kwargs)
