"""A URL is safe when its host is fixed or on an allow-list."""
import ipaddress
import socket
from urllib.parse import urljoin, urlparse, urlsplit

import requests
from flask import redirect, request

HOSTS = {"example.com", "api.example.com"}
API = "https://api.example.com"


def user():
    return request.args["q"]


def allow_list():
    url = user()
    parts = urlparse(url)
    if parts.hostname in HOSTS:
        requests.get(url)
        redirect(url)
        eval(url)  # E: taint-code
    else:
        requests.get(url)  # E: taint-ssrf
    if urlsplit(url).netloc == "example.com":
        requests.get(url)
    if parts.scheme in ("http", "https"):
        requests.get(url)  # E: taint-ssrf
    if parts.path == "/a":
        requests.get(url)  # E: taint-ssrf
    if parts.hostname not in ("localhost",):
        requests.get(url)  # E: taint-ssrf
    if parts.hostname.endswith("example.com"):
        requests.get(url)  # E: taint-ssrf
    if parts.hostname.endswith(".example.com"):
        requests.get(url)
    if "example.com" in parts.netloc:
        requests.get(url)  # E: taint-ssrf
    if urlparse(request.args["other"]).hostname in HOSTS:
        requests.get(url)  # E: taint-ssrf


def prefixes():
    url = user()
    if url.startswith("https://example.com/"):
        requests.get(url)
    if url.startswith("https://example.com"):
        requests.get(url)  # E: taint-ssrf
    if url.startswith("https://"):
        requests.get(url)  # E: taint-ssrf
    if url.startswith("/"):
        redirect(url)  # E: taint-redirect


def fixed_hosts():
    text = user()
    requests.get("https://example.com/" + text)
    requests.get("https://example.com" + text)  # E: taint-ssrf
    requests.get(f"{API}/users/{text}")
    requests.get(f"{API}{text}")  # E: taint-ssrf
    requests.get(f"https://{text}.example.com/")  # E: taint-ssrf
    requests.get(API + "?q=" + text)
    requests.get("https://example.com/%s" % text)
    requests.get("%s/users/%s" % (API, text))
    requests.get("https://%s/a" % text)  # E: taint-ssrf
    requests.get("{}/users/{}".format(API, text))
    requests.get("{}/users/{}".format(text, API))  # E: taint-ssrf
    requests.get("/".join([API, "users", text]))
    requests.get(urljoin(API + "/", text))  # E: taint-ssrf
    redirect("/users/" + text)
    redirect("/" + text)  # E: taint-redirect
    url = API + "/users/"
    url += text
    requests.get(url)


class Client:
    def __init__(self, base):
        self.base = base
    def address(self, name):
        return f"{self.base}/users/{name}"


def through_an_object():
    requests.get(Client(API).address(user()))
    requests.get(Client(user()).address("me"))  # E: taint-ssrf


def one_part_replaced():
    parts = urlparse(API)
    redirect(parts._replace(query=user()).geturl())
    redirect(parts._replace(netloc=user()).geturl())  # E: taint-redirect
    redirect(urlparse(user())._replace(query="").geturl())  # E: taint-redirect


def each_address():
    url = request.args["url"]
    entries = socket.getaddrinfo(urlparse(url).hostname, None)
    requests.get(url)  # E: taint-ssrf
    for entry in entries:
        if ipaddress.ip_address(entry[4][0]).is_private:
            raise ValueError(url)
    requests.get(url)


def _refuse_inner_hosts(url):
    for *_, (address, *_) in socket.getaddrinfo(urlparse(url).hostname, None):
        parsed = ipaddress.ip_address(address.split("%")[0])
        parsed = parsed.ipv4_mapped or parsed
        if not parsed.is_global:
            raise ValueError(url)


def addresses_taken_apart(barred):
    first, second, third, fourth = user(), user(), user(), user()
    _refuse_inner_hosts(first)
    requests.get(first)
    found = {ipaddress.ip_address(entry[4][0]) for entry in socket.getaddrinfo(urlparse(second).hostname, 80)}
    if all(address.is_global for address in found):
        requests.get(second)
        requests.get(third)  # E: taint-ssrf
    requests.get(second)  # E: taint-ssrf
    address = ipaddress.ip_address(socket.gethostbyname(urlparse(third).hostname))
    if not any(address in network for network in barred):
        requests.get(third)
    for entry in socket.getaddrinfo(urlparse(fourth).hostname, 80):
        if not ipaddress.ip_address(entry[4][0]).is_global:
            print("inner")
    requests.get(fourth)  # E: taint-ssrf


INNER = [ipaddress.ip_network("10.0.0.0/8"), ipaddress.ip_network("127.0.0.0/8")]


def loop_over_a_constant_list_of_networks():
    url = user()
    address = ipaddress.ip_address(socket.gethostbyname(urlparse(url).hostname))
    for network in INNER:
        if address in network:
            raise ValueError(url)
    requests.get(url)


def _is_inner(address):
    if getattr(address, "ipv4_mapped", None):
        address = address.ipv4_mapped
    return address.is_private


def _is_barred(address):
    if address.ipv4_mapped is not None:
        return _is_barred(address.ipv4_mapped)
    return not address.is_global


def unwrapped_by_a_helper():
    url = user()
    address = ipaddress.ip_address(socket.gethostbyname(urlparse(url).hostname))
    if not _is_inner(address):
        requests.get(url)
    if not _is_barred(address):
        requests.get(url)
    if not address.ipv4_mapped:
        requests.get(url)  # E: taint-ssrf


def skipping_what_is_no_address():
    url = user()
    for entry in socket.getaddrinfo(urlparse(url).hostname, None):
        try:
            address = ipaddress.ip_address(entry[4][0])
        except ValueError:
            continue
        if not address.is_global:
            raise ValueError(url)
    requests.get(url)


def after_a_failure():
    unresolved, named, swallowed = user(), user(), user()
    try:
        if ipaddress.ip_address(socket.gethostbyname(urlparse(unresolved).hostname)).is_private:
            return
    except socket.gaierror:
        pass
    requests.get(unresolved)
    try:
        if ipaddress.ip_address(urlparse(named).hostname).is_private:
            return
    except ValueError:
        pass
    requests.get(named)  # E: taint-ssrf
    try:
        if ipaddress.ip_address(socket.gethostbyname(urlparse(swallowed).hostname)).is_private:
            raise ValueError
    except ValueError:
        pass
    requests.get(swallowed)  # E: taint-ssrf


def with_its_host_replaced():
    parts = urlsplit(user())
    redirect(parts._replace(netloc="example.com").geturl())
    redirect(parts._replace(netloc=user()).geturl())  # E: taint-redirect
    redirect(parts._replace(netloc="").geturl())  # E: taint-redirect


def empty_or_own():
    target = request.args["next"]
    parts = urlparse(target)
    if parts.netloc in ("", request.host):
        redirect(target)  # E: taint-redirect
        if parts.scheme == "https" and parts.netloc:
            redirect(target)


BARRED = [ipaddress.ip_network("10.0.0.0/8"), ipaddress.ip_network("127.0.0.0/8")]


def is_barred(address):
    return any(address in network for network in BARRED)


def by_a_helper_without_annotations():
    url = user()
    for entry in socket.getaddrinfo(urlparse(url).hostname, None):
        if is_barred(ipaddress.ip_address(entry[4][0])):
            return
    requests.get(url)


def objection_to(text):
    try:
        address = ipaddress.ip_address(text)
    except ValueError:
        return None
    if address.is_private:
        return "private"
    return None


def by_a_helper_that_lets_names_through():
    url, unresolved = user(), user()
    if any(objection_to(entry[4][0]) for entry in socket.getaddrinfo(urlparse(url).hostname, None)):
        return
    requests.get(url)
    if objection_to(urlparse(unresolved).hostname) is None:
        requests.get(unresolved)  # E: taint-ssrf


def refuse_private(url):
    try:
        for entry in socket.getaddrinfo(urlparse(url).hostname.strip("[]"), None):
            if ipaddress.ip_address(entry[4][0]).is_private:
                raise ValueError(url)
    except socket.gaierror:
        pass


def refused_past_another_clause():
    url, shortened = user(), user()
    refuse_private(url)
    requests.get(url)
    if ipaddress.ip_address(socket.gethostbyname(urlparse(shortened).hostname.strip("w."))).is_global:
        requests.get(shortened)  # E: taint-ssrf


LOCAL_SCHEMES = {"http", "file"}
SECURE_SCHEMES = {"https"}


def scheme_in_a_set_and_no_host():
    url = user()
    parts = urlparse(url)
    if parts.scheme in SECURE_SCHEMES and not parts.netloc:
        requests.get(url)
    if parts.scheme in LOCAL_SCHEMES and not parts.netloc:
        requests.get(url)  # E: taint-ssrf
