from shop.c import *
from shop.inputs import good
