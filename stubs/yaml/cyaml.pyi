from yaml import CBaseLoader as CBaseLoader
from yaml import CSafeLoader as CSafeLoader
