import os

import company.web.inputs


def main():
    os.system(company.web.inputs.bad())  # E: taint-shell
    os.system(company.web.inputs.good())
