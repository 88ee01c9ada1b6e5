from flask import request


def bad():
    return request.args["q"]


def good():
    return "ls"
