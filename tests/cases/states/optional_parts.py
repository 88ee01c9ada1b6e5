"""Only some objects of a class, or some functions of a table, hold a resource."""


class Job:
    def __init__(self, **options):
        if options.get("log") is Job:
            self.log = open("job.log", "w")


class LoggedJob:
    def __init__(self):
        self.log = open("job.log", "w")


def jobs(options):
    Job(**options)
    LoggedJob()  # E: leak


def upload(item):
    return item, open(item, "rb")


def convert(kind, item):
    table = [
        upload,
        lambda item: [item, 0],
        lambda item: [item, 1],
        lambda item: [item, 2],
        lambda item: [item, 3],
        lambda item: [item, 4],
        lambda item: [item, 5],
        lambda item: [item, 6],
        lambda item: [item, 7],
        lambda item: [item, 8],
        lambda item: [item, 9],
        lambda item: [item, 10],
        lambda item: [item, 11],
        lambda item: [item, 12],
        lambda item: [item, 13],
        lambda item: [item, 14],
        lambda item: [item, 15],
    ]
    table[kind](item)
