from attr import asdict as asdict
from attr import define as define
from attr import evolve as evolve
from attr import field as field
from attr import frozen as frozen
from attr import mutable as mutable
