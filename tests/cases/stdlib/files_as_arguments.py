"""A library that reads or writes a file needs it in that state, and leaves the duty to close it."""
import csv
import json
import pickle
import shutil
import subprocess


def wrong_modes(path):
    with open(path, "rb") as source, open(path, "wb") as target:
        json.load(source)
        json.load(target)  # E: file-state
        pickle.dump(1, target)
        pickle.dump(1, source)  # E: file-state
        pickle.load(target)  # E: file-state
        shutil.copyfileobj(source, target)
        shutil.copyfileobj(target, target)  # E: file-state
        shutil.copyfileobj(source, source)  # E: file-state


def closed(path):
    with open(path, "w") as file:
        json.dump(1, file)
        subprocess.run(["date"], stdout=file)
        writer = csv.DictWriter(file, ["name"])
        writer.writeheader()
    json.dump(1, file)  # E: file-state
    subprocess.run(["date"], stdout=file)  # E: file-state
    writer.writerow({"name": 1})  # E: file-state


def lazy_reader(path):
    with open(path) as file:
        rows = csv.reader(file)
    return list(rows)  # E: file-state


def eager_reader(path):
    with open(path) as file:
        rows = list(csv.reader(file))
    return list(rows)


def reader_runs_once(file):
    rows = csv.reader(file)
    header = next(rows)
    count = len(list(rows))
    return header, count, list(rows)  # E: iterator-state


def no_new_owner(path):
    json.dump(1, open(path, "w"))  # E: leak
    pickle.load(open(path, "rb"))  # E: leak
    csv.writer(open(path, "w")).writerow([1])  # E: leak


def reader_for_the_caller(path):
    return csv.DictReader(open(path))


def lent_to_unknown_code(path, parser, client):
    parser.parse(open(path))  # E: leak
    client.put_object(Body=[open(path, "rb")])  # E: leak
    client.adopt(open(path))


def opened_by_an_unknown_object(path, storage, field, port):
    path.open("rb").read()  # E: leak
    storage.open("a", "rb").read()  # E: leak
    with storage.open("a", "wb") as out:
        out.write(b"")
    port.open("rb")
    field.open("rb").read()
    field.close()
    return port.open().name


async def not_closed_as_a_file(path, upload):
    stream = await path.open("rb")
    await stream.aclose()
    same = upload.open("rb")
    with upload:
        return same.read()
