from .inputs import *
