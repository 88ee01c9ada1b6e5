from shop.d import *
from shop.inputs import bad
