from qualpy.models import record

@record
def dataclass(_cls=..., **kwargs): ...
