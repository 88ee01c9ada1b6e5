import os

import shop
from shop import bad, good


def main():
    os.system(bad())  # E: taint-shell
    os.system(good())
    os.system(shop.bad())  # E: taint-shell
    os.system(shop.good())
