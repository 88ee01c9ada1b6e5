import os

import shop.web.inputs
import shop.web.inputs as short
from shop import web
from shop.web import inputs
from shop.web.inputs import bad as good, good as bad


def main():
    os.system(shop.web.inputs.bad())  # E: taint-shell
    os.system(shop.web.inputs.good())
    os.system(short.bad())  # E: taint-shell
    os.system(short.good())
    os.system(web.inputs.bad())  # E: taint-shell
    os.system(web.inputs.good())
    os.system(inputs.bad())  # E: taint-shell
    os.system(inputs.good())
    os.system(good())  # E: taint-shell
    os.system(bad())
