def getitem(a, b, /):
    return a[b]

def setitem(a, b, c, /) -> None:
    a[b] = c

def add(a, b, /):
    return a + b

def itemgetter(item, /, *items):
    if items:
        return lambda owner: [owner[key] for key in (item, *items)]
    return lambda owner: owner[item]

def attrgetter(attr, /, *attrs):
    return lambda owner: (
        getattr(owner, attr) if attr.isidentifier() and not len(attrs) else _anything_in(owner)
    )

def methodcaller(name, /, *args, **kwargs):
    return lambda owner: getattr(owner, name)(*args, **kwargs)

def _anything_in(owner): ...
def eq(a, b, /) -> bool: ...

ne = lt = le = gt = ge = contains = eq
