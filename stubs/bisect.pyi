def insort(a, x, *args, **kwargs) -> None:
    a.insert(bisect(a, x), x)

insort_left = insort_right = insort

def bisect(a, x, *args, **kwargs) -> int: ...

bisect_left = bisect_right = bisect
