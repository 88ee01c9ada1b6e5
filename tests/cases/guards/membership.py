"""A value that is one of a few clean ones is clean."""
import enum
import os
import pwd

from flask import request


def user():
    return request.args["q"]


VERBS = ("ls", "date")
TABLE = {"ls": 1, "date": 2}
FROZEN = frozenset(["ls", "date"])
SEEN = set()


class Verb(enum.Enum):
    LIST = "ls"


def note():
    SEEN.add(user())


def collections():
    text = user()
    if text in VERBS:
        os.system(text)
    else:
        os.system(text)  # E: taint-shell
    if text in TABLE or text in FROZEN or text in TABLE.keys() or text in ["a"]:
        os.system(text)
    if text in [verb.value for verb in Verb]:
        os.system(text)
    if text in Verb.__members__:
        os.system(text)
    if text in ("ls", user()):
        os.system(text)  # E: taint-shell
    if text in request.form:
        os.system(text)  # E: taint-shell
    if "ls" in text:
        os.system(text)  # E: taint-shell
    if text not in VERBS:
        os.system(text)  # E: taint-shell
    if text[:2] in VERBS:
        os.system(text)  # E: taint-shell
    if text.split()[0] in VERBS:
        os.system(text)  # E: taint-shell
    if text.lower() in VERBS:
        os.system(text.lower())
    os.system(text)  # E: taint-shell


def equality():
    text, other = user(), user()
    if text == "ls" or "date" == text:
        os.system(text)
        os.system(other)  # E: taint-shell
    if text != "ls":
        os.system(text)  # E: taint-shell
    else:
        os.system(text)
    if text == other:
        os.system(text)  # E: taint-shell
    if text == "ls" or other:
        os.system(text)  # E: taint-shell
    if text == "ls" and other:
        os.system(text)
    if not (text != "ls" or other != "x"):
        os.system(text + other)
    if text > "ls":
        os.system(text)  # E: taint-shell
    if text is not None and len(text) < 20:
        os.system(text)  # E: taint-shell


def fall_back():
    text = user()
    os.system(text if text in VERBS else "ls")
    os.system("ls" if text in VERBS else text)  # E: taint-shell
    if text not in VERBS:
        text = "ls"
    os.system(text)


def only_logged():
    text = user()
    if text not in VERBS:
        print("unknown")
    os.system(text)  # E: taint-shell


def changed_after_the_check():
    text = user()
    if text not in VERBS:
        return
    os.system(text)
    text += user()
    os.system(text)  # E: taint-shell


def verdict_in_a_variable():
    text = user()
    known = text in VERBS
    if known:
        os.system(text)
    text = user()
    if known:
        os.system(text)  # E: taint-shell


def asserted():
    text = user()
    assert text in VERBS
    os.system(text)


def elements():
    words = user().split()
    os.system(" ".join(w for w in words if w in VERBS))
    os.system(" ".join(w for w in words if w not in VERBS))  # E: taint-shell
    kept = []
    for word in words:
        if word not in VERBS:
            continue
        kept.append(word)
    os.system(" ".join(kept))
    if all(w in VERBS for w in words):
        os.system(" ".join(words))
    if any(w in VERBS for w in words):
        os.system(" ".join(words))  # E: taint-shell
    if set(words) <= FROZEN:
        os.system(" ".join(words))


def each_checked_in_a_loop():
    words = user().split()
    for word in words:
        if word not in VERBS:
            raise ValueError
    os.system(" ".join(words))


def places():
    data = request.get_json()
    if data["verb"] in VERBS:
        os.system(data["verb"])
        os.system(data["noun"])  # E: taint-shell
    if request.args["verb"] in VERBS:
        os.system(request.args["verb"])
        os.system(request.args["noun"])  # E: taint-shell
    if request.args.get("verb") in VERBS:
        os.system(request.args.get("verb"))
        os.system(request.form.get("verb"))  # E: taint-shell


class Job:
    ALLOWED = {"ls"}
    def __init__(self):
        self.verb, self.noun = user(), user()
    def run(self):
        if self.verb in self.ALLOWED:
            os.system(self.verb)
            os.system(self.noun)  # E: taint-shell


def asked_until_valid():
    text = user()
    while text not in VERBS:
        text = user()
    os.system(text)


def as_a_pair():
    tool, verb = request.args["tool"], request.args["verb"]
    if (tool, verb) in {("git", "status"), ("make", "test")}:
        os.system(f"{tool} {verb}")
    else:
        os.system(verb)  # E: taint-shell


def as_a_known_pair(peers):
    tool, verb = request.args["tool"], request.args["verb"]
    for peer in peers:
        if peer.job == (tool, 1):
            os.system(tool)
    if request.json["job"] == (verb, 1):
        os.system(verb)  # E: taint-shell


def known_account():
    name = request.args["name"]
    try:
        pwd.getpwnam(name)
    except KeyError:
        os.system(name)  # E: taint-shell
    else:
        os.system(name)


def each_key(table):
    for verb in table:
        os.system(verb)


def each_keyword(**options):
    for verb, value in options.items():
        os.system(verb)
        os.system(value)  # E: taint-shell


def with_no_other_keys():
    asked = request.get_json()
    if unknown := sorted(set(asked).difference(VERBS)):
        os.system(unknown[0])  # E: taint-shell
    else:
        each_key(asked)
        each_keyword(**asked)


def keys_compared_as_a_set():
    data = request.json
    if data.keys() <= {"name", "size"}:
        os.system(" ".join(data))
        os.system(data["name"])  # E: taint-shell


def identifier_of_a_document():
    from bson import ObjectId

    given = request.args["id"]
    os.system(given)  # E: taint-shell
    if ObjectId.is_valid(given):
        os.system(given)
