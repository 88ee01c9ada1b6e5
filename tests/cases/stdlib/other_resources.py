"""What must be closed, though it doesn't come from `open`."""
import argparse
import asyncio
import dbm
import ftplib
import imaplib
import importlib.resources
import json
import multiprocessing
import os
import poplib
import selectors
import smtplib
import socket
import ssl
import subprocess
import wave
import zipfile

import aiohttp
import netCDF4
import oracledb
import pyodbc
import pkg_resources
import psycopg2.pool
import rasterio
import serial
import tables
from astropy.io import fits


def packaged():
    with zipfile.ZipFile(importlib.resources.open_binary("icons", "all.zip")) as archive:  # E: leak
        archive.read("a")
    json.load(pkg_resources.resource_stream("icons", "names.json"))  # E: leak
    json.load((importlib.resources.files("icons") / "names.json").open())  # E: leak
    with importlib.resources.files("icons").joinpath("names.json").open() as file:
        return json.load(file)


def other_files(buffer):
    argparse.FileType("r")("a").read()  # E: leak
    wave.open("a.wav").readframes(1)  # E: leak
    dbm.open("seen", "c")["a"] = "b"  # E: leak
    with dbm.open("seen") as seen, wave.open("a.wav") as sound:
        return seen["a"], sound.readframes(1)


def mail(message):
    server = smtplib.SMTP("mail")  # E: leak
    server.starttls()
    server.send_message(message)
    with smtplib.SMTP_SSL("mail") as server:
        server.send_message(message)
    unconnected = smtplib.SMTP()
    unconnected.set_debuglevel(1)


def connected_later(message):
    server = smtplib.SMTP()
    server.connect("mail")
    server.send_message(message)
    server.quit()


def mailboxes():
    box = imaplib.IMAP4_SSL("mail")  # E: leak
    box.select()
    box.close()
    other = poplib.POP3("mail")
    other.stat()
    other.quit()


def listing():
    server = ftplib.FTP("files")  # E: leak
    server.login()
    return server.nlst()


def workers(items):
    pool = multiprocessing.Pool()  # E: leak
    pool.map(str, items)
    with multiprocessing.Pool() as pool:
        pool.map(str, items)


def loops(work):
    asyncio.new_event_loop().run_until_complete(work())  # E: leak
    loop = asyncio.new_event_loop()
    try:
        loop.run_until_complete(work())
    finally:
        loop.close()
    asyncio.set_event_loop(asyncio.new_event_loop())
    asyncio.get_event_loop().run_until_complete(work())


def query():
    oracledb.connect(dsn="a").cursor().execute("select 1")  # E: leak
    with oracledb.connect(dsn="a") as connection:
        connection.cursor().execute("select 1")


async def streams():
    reader, writer = await asyncio.open_connection("a", 1)  # E: leak
    writer.write(b"a")
    await reader.read()
    reader, writer = await asyncio.open_connection("a", 1)
    writer.close()
    await writer.wait_closed()


def descriptors():
    saved = os.dup(1)  # E: leak
    os.dup2(saved, 1)
    selectors.DefaultSelector().select()  # E: leak
    with selectors.DefaultSelector() as selector:
        selector.select()


async def connectors():
    async with aiohttp.ClientSession(connector=aiohttp.TCPConnector()):
        pass
    shared = aiohttp.TCPConnector()  # E: leak
    async with aiohttp.ClientSession(connector=shared, connector_owner=False):
        pass


class Link:
    def connect(self, address):
        self.socket = socket.create_connection(address)  # E: leak

    def disconnect(self):
        self.socket.shutdown(socket.SHUT_RDWR)
        self.socket = None


class Child:
    def __init__(self):
        self.process = subprocess.Popen(["cat"], stdout=subprocess.PIPE)  # E: leak

    def line(self):
        return self.process.pid, self.process.stdout.readline()

    def stop(self):
        self.process.terminate()
        self.process.wait()


class ClosedChild:
    def __init__(self):
        self.process = subprocess.Popen(["cat"], stdout=subprocess.PIPE)

    def stop(self):
        self.process.stdout.close()


class DrainedChild:
    def __init__(self):
        self.process = subprocess.Popen(["cat"], stdout=subprocess.PIPE)

    def stop(self):
        self.process.communicate()


class LeftChild:
    def __init__(self):
        self.process = subprocess.Popen(["cat"], stdout=subprocess.PIPE)

    def __exit__(self, *error):
        self.process.__exit__(*error)


def only_its_output():
    try:
        child = subprocess.Popen(["date"], stdout=subprocess.PIPE)
        if child.stdin:
            child.stdin.close()
    except OSError:
        return None
    return child.communicate()


def measurements(name):
    sizes = len(netCDF4.Dataset(name).variables)  # E: leak
    sizes += len(fits.open(name))  # E: leak
    sizes += rasterio.open(name).width  # E: leak
    sizes += len(tables.open_file(name).title)  # E: leak
    serial.Serial(name).write(b"?")  # E: leak
    serial.Serial().port = name
    with fits.open(open(name, "rb")) as units, netCDF4.Dataset(name, "w") as copy:
        copy.createDimension("x", len(units))
    return sizes


def secured(address):
    plain = socket.create_connection(address)
    link = ssl.create_default_context().wrap_socket(plain, do_handshake_on_connect=False)  # E: leak
    link.do_handshake()
    return link


def pooled(pool: psycopg2.pool.ThreadedConnectionPool):
    pool.getconn().commit()  # E: leak
    connection = pool.getconn()
    try:
        connection.commit()
    finally:
        pool.putconn(connection)


def odbc(source):
    pyodbc.connect(source).execute("select 1")  # E: leak
    with pyodbc.connect(source) as connection:
        connection.execute("select 1")
    connection.execute("select 2")
