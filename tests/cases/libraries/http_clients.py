"""The URL of a request is a sink; its data and its reply are not."""
import os

import httpx
import requests
import urllib3
from flask import request
from urllib3.util import parse_url


def with_requests():
    url = request.args["url"]
    requests.post(url=url, json={})  # E: taint-ssrf
    requests.request("GET", url)  # E: taint-ssrf
    os.system(requests.post("https://api.example.com/", json={"url": url}).text)
    with requests.Session() as session:
        session.get(url)  # E: taint-ssrf
        session.get("https://api.example.com/", params={"url": url})
        session.send(requests.Request("GET", url).prepare())  # E: taint-ssrf
        session.send(requests.Request("POST", "https://api.example.com/", data=url).prepare())


async def with_httpx():
    url = request.args["url"]
    httpx.get(url)  # E: taint-ssrf
    httpx.get("https://api.example.com/", params={"url": url})
    httpx.Client(base_url=url)  # E: taint-ssrf
    async with httpx.AsyncClient(headers={"X-Origin": url}) as client:
        await client.post(url)  # E: taint-ssrf
        await client.send(client.build_request("GET", url))  # E: taint-ssrf
        os.system((await client.post("https://api.example.com/", content=url)).text)


def with_urllib3():
    url = request.args["url"]
    pool = urllib3.PoolManager()
    pool.request("GET", url)  # E: taint-ssrf
    pool.request("GET", "https://api.example.com/", fields={"url": url})
    urllib3.HTTPSConnectionPool(url)  # E: taint-ssrf
    urllib3.HTTPSConnectionPool("api.example.com").request("GET", url)
    if parse_url(url).host in {"api.example.com"}:
        urllib3.request("GET", url)
