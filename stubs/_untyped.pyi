# What is assumed of a receiver whose class is unknown. Only names that are unmistakable belong here.
from builtins import _Filled, _Text
from collections.abc import Callable, Mapping
from io import IOBase
from pathlib import Path
from string.templatelib import Template
from threading import _elsewhere
from typing import Annotated, Any, Literal, Self, overload
from wsgiref.types import StartResponse, WSGIEnvironment

import _agents
import django.forms
import falcon
import flask.views
import pyramid.request
import rest_framework.serializers
import sanic
import telegram
import tornado.web
import twisted.web.server
import webob
import wtforms
from _asgi import Receive, Scope, Send
from _client import Member, MemberName, Remote
from _stdlib import _Command, _Incoming, _Shell
from _web import (
    Account,
    Environment,
    Html,
    InputText,
    LdapFilter,
    Location,
    OwnPath,
    PathOrFile,
    RequestHeaders,
    RouteArguments,
    SessionStore,
    TemplateName,
    Url,
    Variables,
)
from django.db.models import Manager
from django.http.request import HttpRequest, QueryDict, _Files, _Match
from django.views.generic import CreateView, FormView, RedirectView, UpdateView
from falcon.asgi import WebSocket
from fastapi import APIRouter
from flask import _Rule, _view
from git import Repo
from jinja2 import Template as _Template
from paho.mqtt.client import MQTTMessage
from pandas import DataFrame
from pymongo.collection import Collection, _Operators
from selenium.webdriver.remote.webdriver import WebDriver
from telegram.ext import CallbackContext

from qualpy import Becomes, From, IfTrue, ReadWrite, RemoteInput, SafeFor, Tainted, Untainted
from qualpy.models import (
    Accepts,
    Borrowed,
    Finds,
    Handler,
    Item,
    Loads,
    Matches,
    Renders,
    Rewrites,
    UsedAs,
    operation,
)

_Sql = Annotated[object, SafeFor("sql")] | Template
# What a query finds doesn't hold the text that it was asked with.
_Found = Annotated[Any, From("self")]
_Ldap = Annotated[object, SafeFor("ldap")]
_Loaded = Annotated[_Template, From(), Loads("_templates.unknown")]
_Input = Annotated[Any, Tainted]
_Rows = Annotated[Any, From()]
# The verbs that are common in other texts count only in capitals.
_Statement = Annotated[
    str,
    Matches(
        r"(?s)\s*((?i:select|insert|update|delete|with|create|drop|alter|describe|show|truncate|explain|pragma)"
        r"|ANALYZE|ATTACH|CALL|COPY|DESC|EXEC|GRANT|MERGE INTO|PREFIX"
        r"|REPLACE|REVOKE|SAVEPOINT|SET|USE|VACUUM)\s.*"
    ),
    SafeFor("sql"),
]
_Condition = Annotated[str, Matches(r"""(?s)\(?[\w.`"]+ (==?|!=|IN|LIKE|in|like) .*"""), SafeFor("sql")]
_Filter = Annotated[str, Matches(r"\([&|!(]*\w+=.*"), SafeFor("ldap")]
_Cypher = Annotated[str, Matches(r"(?s)\s*(OPTIONAL MATCH|MATCH|MERGE|UNWIND)\s.*"), SafeFor("nosql")]
_Module = Annotated[object, SafeFor("code")]
_Evaluator = Literal["python", "numexpr"]
_FileMode = Literal["r", "rt", "rb", "w", "wt", "wb", "a", "at", "ab"]
_Here = Annotated[Self, SafeFor("path")]

# Calls a function under a decorator whose first argument is a URL rule that names its parameters.
def _routed(**parameters: Annotated[str, Tainted]): ...
def _delivered(channel, method, properties, body: _Input): ...

_OnDelivery = Annotated[Callable, Handler(_delivered)]

# What SQLAlchemy's `column.op(text)` gives. Only the call that follows makes it unmistakable.
class _Operator:
    def __call__(self: Annotated[Self, SafeFor("sql")], other, /) -> _Rows: ...

# The same for what `environment.from_string(text)` gives.
class _Parsed(Unknown):
    def render(
        self: Annotated[Self, SafeFor("template")], *args, **kwargs
    ) -> Annotated[str, SafeFor("html")]: ...

# SQLAlchemy's, which quotes names for a dialect.
class _Preparer:
    def quote(self, ident, /) -> Annotated[str, SafeFor("sql")]: ...
    quote_identifier = quote_schema = format_table = quote

class Unknown(_Text):
    identifier_preparer: _Preparer
    GET: Annotated[QueryDict, Tainted]
    POST: Annotated[QueryDict, Tainted]
    META: Annotated[Environment, Tainted]
    objects: Manager
    _default_manager: Manager
    _meta: Annotated[Any, Untainted]
    pk: Annotated[Any, Untainted]
    status_code: Annotated[Any, Untainted]
    COOKIES: Annotated[Any, Tainted]
    FILES: Annotated[Any, Tainted]
    REQUEST: _Input
    matchdict: RouteArguments
    query_params: _Input
    # A language model chooses their arguments.
    tool_calls: _Input

    @overload
    def execute(self, sql: _Sql, /, *args, **kwargs) -> _Rows: ...
    @overload
    def execute(self, *, sql: _Sql, **kwargs) -> _Rows: ...
    @overload
    def execute(self, *, query: _Statement, **kwargs) -> _Rows: ...
    @overload
    def execute(self, *, operation: _Statement, **kwargs) -> _Rows: ...
    @overload
    def execute(self, *, statement: _Statement, **kwargs) -> _Rows: ...
    executemany = execute
    def executescript(self, sql: _Sql, /) -> _Rows: ...
    def raw(self, raw_query: _Sql, params=..., *args, **kwargs) -> _Rows: ...
    def execute_sql(self, sql: _Sql, /, *args, **kwargs) -> _Rows: ...
    cursor = execute_sql
    exec_driver_sql = fetchrow = fetchval = runQuery = runOperation = execute_sql
    select_raw = where_raw = or_where_raw = having_raw = order_by_raw = group_by_raw = execute_sql
    callproc = copy_expert = execute_fetchall = execute_query_dict = query_df = execute_sql
    # These names are common, so the text must show what it is.
    @overload
    def fetch(self, query: _Statement, *args, **kwargs) -> _Rows: ...
    @overload
    def fetch(self, query: _Cypher, *args, **kwargs) -> _Rows: ...
    @overload
    def fetch(self, *, sql: _Sql, **kwargs) -> _Rows: ...
    command = exec = execute_query = fetch_all = fetch_one = fetch_val = run_query = sql = fetch
    exec_sql = execute_async = execute_many = execute_raw = executeQuery = fetch
    get_first = get_pandas_df = get_records = query_and_wait = query_raw = raw_sql = read_sql = fetch
    query_all = query_all_iter = stream = query_arrow = query_items = setQuery = prepare = fetch
    select_all = select_one = execute_update = execute_non_query = execute_scalar = copy_from_query = fetch
    _execute = cypher_query = execute_read = run_sql = select = structured_query = text = fetch
    # The clouds' services take a query by a keyword.
    @overload
    def execute_statement(self, statement: _Statement, *args, **kwargs) -> _Rows: ...
    @overload
    def execute_statement(self, *, query: _Statement, **kwargs) -> _Rows: ...
    @overload
    def execute_statement(self, *, sql: _Sql, **kwargs) -> _Rows: ...
    @overload
    def execute_statement(self, *, Sql: _Sql, **kwargs) -> _Rows: ...
    @overload
    def execute_statement(self, *, Statement: _Sql, **kwargs) -> _Rows: ...
    def start_query_execution(self, *, QueryString: _Sql, **kwargs) -> _Rows: ...
    @overload
    def where(self, condition: _Condition, /, *args, **kwargs) -> _Found: ...
    @overload
    def where(self, *, where: _Condition, **kwargs) -> _Found: ...
    @overload
    def where(self, *args, filter: _Condition, **kwargs) -> _Found: ...
    delete = where
    @overload
    def run(self, query: _Statement, *args, **kwargs) -> _Rows: ...
    @overload
    def run(self, *, sql: _Sql, **kwargs) -> _Rows: ...
    @overload
    def run(self, query: _Cypher, *args, **kwargs) -> _Rows: ...
    @overload
    def run(self, args: _Shell, *rest, shell: Literal[True], **kwargs) -> _Rows: ...
    @overload
    def call(self, args: _Shell, *rest, shell: Literal[True], **kwargs) -> _Rows: ...
    @overload
    def call(self, args: _Shell, *rest, use_unsafe_shell: Literal[True], **kwargs) -> _Rows: ...
    Popen = check_call = check_output = run_command = run_process = call
    def run_in_executor(self, executor, func, /, *args):
        return _elsewhere(func, *args)
    def goto(self, url: Url, /, **kwargs) -> _Rows: ...
    def from_string(self, source, /, *args, **kwargs) -> Annotated[_Parsed, From("source")]: ...
    def namelist(self) -> Annotated[list[MemberName], From("self")]: ...
    def getmembers(self) -> Annotated[list[Member], From("self")]: ...
    infolist = getmembers
    getnames = namelist
    # The listings of stores and servers, and the body of a reply.
    def list_objects(self, *args, **kwargs) -> Remote: ...
    list_objects_v2 = list_object_versions = list_blobs = walk_blobs = list_repo_files = list_objects
    listdir_attr = listdir_iter = mlsd = nlst = list_objects
    def get_paginator(self, operation_name, /) -> Remote: ...
    def iter_content(self, *args, **kwargs) -> Annotated[Any, RemoteInput, From("self")]: ...
    def redirect(self, url: Location | _Request | HttpRequest, /, *args, **kwargs) -> _Rows: ...
    def get_query_argument(self, name, /, *args, **kwargs) -> InputText: ...
    def invocation_metadata(self) -> _Input: ...
    get_argument = get_body_argument = get_query_argument
    def get_json_body(self) -> _Input: ...
    @overload
    def strftime(self, format: Annotated[str, Matches(r".+")], /) -> Annotated[str, Untainted]: ...
    @overload
    def strftime(self, *, format: Annotated[str, Matches(r".+")]) -> Annotated[str, Untainted]: ...
    def search_s(self, base: _Ldap, scope, filterstr: LdapFilter = ..., *args, **kwargs) -> _Rows: ...
    search_ext_s = search_st = search_s
    @overload
    def search(self, *args, search_filter: LdapFilter, **kwargs) -> _Rows: ...
    @overload
    def search(self, search_base, filter: _Filter, /, *args, **kwargs) -> _Rows: ...
    @overload
    def search(self, *args, filter: _Condition, **kwargs) -> _Rows: ...
    def exec_run(self, cmd: _Command, *args, **kwargs) -> _Rows: ...
    def to_csv(self, path_or_buf: PathOrFile, /, *args, **kwargs) -> None: ...
    savefig = to_excel = to_feather = to_parquet = to_pickle = tofile = to_csv
    download_to_filename = upload_from_filename = save_pretrained = save_screenshot = to_csv
    to_netcdf = write_csv = write_parquet = write_pdf = to_csv
    @overload
    def save(self, path: Annotated[Path, SafeFor("path")], /, *args, **kwargs) -> _Rows: ...
    @overload
    def save(self, *, filename: Annotated[Path, SafeFor("path")], **kwargs) -> _Rows: ...
    def screenshot(self, *, path: PathOrFile, **kwargs) -> _Rows: ...
    @overload
    def from_pretrained(
        self, name: _Module, /, *args, trust_remote_code: Literal[True], **kwargs
    ) -> _Rows: ...
    @overload
    def from_pretrained(
        self, *, pretrained_model_name_or_path: _Module, trust_remote_code: Literal[True], **kwargs
    ) -> _Rows: ...
    def joinpath(self, *args) -> Annotated[Path, Rewrites("joined path")]: ...
    def is_relative_to(self: Annotated[Self, IfTrue(SafeFor("path:rooted"))], other, /) -> bool: ...
    @overload
    def open(self: _Here, mode=..., /, *, encoding, **kwargs) -> Annotated[IOBase, ReadWrite, From()]: ...
    # Of a path, or of a storage that is given a name.
    @overload
    def open(self, mode: _FileMode, **kwargs) -> Annotated[IOBase, ReadWrite]: ...
    @overload
    def open(
        self, name, /, mode: Literal["rb", "wb", "ab"], **kwargs
    ) -> Annotated[IOBase, ReadWrite, From("self")]: ...
    def execute_script(self, script: Annotated[object, SafeFor("code")], /, *args) -> _Rows: ...
    execute_async_script = execute_script
    def extra(
        self,
        *,
        select: Mapping[object, _Sql] = ...,
        where: _Sql = ...,
        params=...,
        tables: _Sql = ...,
        order_by: _Sql = ...,
        select_params=...,
    ) -> _Found: ...
    def op(
        self, opstring, /, precedence=..., is_comparison=...
    ) -> Annotated[_Operator, From("opstring")]: ...
    bool_op = op
    def getaddrinfo(
        self, host, *args, **kwargs
    ) -> Annotated[list, From("host"), SafeFor("ssrf:resolved")]: ...
    def recv(self, bufsize, flags=..., /) -> Annotated[bytes, Tainted, From()]: ...
    def recvfrom(self, bufsize, flags=..., /) -> tuple[Annotated[bytes, Tainted], _Rows]: ...
    def recv_multipart(self, *args, **kwargs) -> _Input: ...
    recv_json = recv_string = recv_multipart
    def recv_pyobj(self, flags=...) -> Annotated[_Input, UsedAs("deserialize")]: ...
    def dropna(self, *args, **kwargs) -> Annotated[DataFrame, From("self")]: ...
    drop_duplicates = reset_index = select_dtypes = set_index = sort_index = sort_values = dropna
    @overload
    def query(self, expr: Annotated[object, SafeFor("code")], /, *, local_dict, **kwargs) -> _Found: ...
    @overload
    def query(self, query: _Statement, *args, **kwargs) -> _Rows: ...
    # An ORM's session gives rows of this model, whatever was added to it.
    @overload
    def query(self, model: type, /, *others) -> _Rows: ...
    @overload
    def query(
        self, expr: Annotated[object, SafeFor("code")], /, *, engine: _Evaluator, **kwargs
    ) -> _Found: ...
    @overload
    def query(self, *, sql: _Sql, **kwargs) -> _Rows: ...
    @overload
    def query(self, query: _Cypher, *args, **kwargs) -> _Rows: ...
    @overload
    def query(self, *args, filter: _Condition, **kwargs) -> _Rows: ...
    def find_one(self, filter: _Operators, /, *args, **kwargs) -> _Rows: ...
    count_documents = delete_many = delete_one = find_one_and_update = update_many = update_one = find_one
    def fillna(self, *args, **kwargs) -> DataFrame: ...
    def xpath(
        self, path: Annotated[object, SafeFor("xpath")], /, **kwargs
    ) -> Annotated[Any, From("self")]: ...
    @overload
    def find_element(self, by: Literal["xpath"], value: Annotated[object, SafeFor("xpath")]) -> _Rows: ...
    @overload
    def find_element(self, by, value, /) -> _Rows: ...
    find_elements = find_element
    def exec_command(self, command: Annotated[object, SafeFor("shell")], *args, **kwargs) -> _Rows: ...
    def route(self, rule: _Rule, **options) -> Annotated[Callable, Handler(_view)]: ...
    def add_url_rule(
        self, rule: _Rule, endpoint=..., view_func: Annotated[Callable, Handler(_view)] = ..., **options
    ) -> None: ...
    def basic_consume(self, queue, on_message_callback: _OnDelivery, *args, **kwargs) -> _Rows: ...
    tool = _agents.Server.tool
    @overload
    def resource(self, uri: Annotated[str, Matches(r"[\w+-]+://.*")], /, **kwargs) -> _agents.Tool: ...
    @overload
    def resource(self, *, uri, **kwargs) -> _agents.Tool: ...
    @overload
    def add_tool(self, function: _agents.Tool, /, *args, **kwargs) -> _Rows: ...
    @overload
    def add_tool(self, *, fn: _agents.Tool, **kwargs) -> _Rows: ...
    def call_tool(self) -> _agents.Tool: ...
    def fetchone(self) -> Annotated[Any, From("self")]: ...
    def fetchall(self) -> Annotated[Any, From("self")]: ...
    def hgetall(self, name, /, *args) -> _Rows: ...
    hget = hmget = lrange = mget = smembers = zrange = zrevrange = hgetall
    def one_or_none(self) -> _Rows: ...
    scalar_one = scalar_one_or_none = first_or_404 = one_or_none
    def filter(self, /, *args, **lookups) -> _Found: ...
    exclude = filter_by = order_by = get_or_create = update_or_create = filter
    def select_related(self, /, *fields) -> _Rows: ...
    prefetch_related = values_list = select_related
    def render(self, *args, **kwargs) -> Annotated[Any, SafeFor("html")]: ...
    render_html = render_to_string = as_hidden = as_p = as_table = as_ul = as_widget = label_tag = render
    def temporary_file_path(self) -> _Rows: ...
    def get_template(self, name: TemplateName, /, *args, **kwargs) -> _Loaded: ...
    def render_template(
        self, name: TemplateName, /, **context: Variables
    ) -> Annotated[str, From(), Renders("_templates.flask")]: ...
    select_template = get_or_select_template = get_template
    def isprintable(self: Annotated[Self, Accepts(r"[^\x00-\x1f\x7f\u2028]*")]) -> bool: ...
    def aggregate(self, pipeline: list[_Operators] = ..., /, *args, **kwargs) -> _Found: ...
    def get_or_none(self, *args, **columns: Annotated[object, Finds("if true")]) -> _Rows: ...
    def has_table(self, table_name: Annotated[str, IfTrue(Untainted)], *args, **kwargs) -> bool: ...
    def exists(self) -> bool: ...
    def is_safe_url(self, url: Annotated[str, IfTrue(SafeFor("redirect"))], *args, **kwargs) -> bool: ...
    isURLInPortal = is_safe_url
    def write(self: Annotated[object, From("data")], data, /) -> int: ...

    # Other classes than str have these too, with other results.
    @operation("position")
    def find(self, *args, **kwargs): ...
    def format(self, *args, **kwargs) -> _Filled: ...
    @operation("append")
    def append(self, item, /) -> None: ...
    @operation("prepend")
    def appendleft(self, item, /) -> None: ...
    @operation("extend")
    def extend(self, items, /) -> None: ...
    @operation("insert")
    def insert(self, index, item, /) -> None: ...
    @operation("add")
    def add(self, item, /) -> None: ...
    put = put_nowait = add
    @operation("pop")
    def pop(self, key=..., default=..., /): ...
    @operation("pop first")
    def popleft(self): ...
    @operation("pop item")
    def popitem(self): ...
    @operation("remove")
    def remove(self, item, /) -> None: ...
    @operation("shuffle")
    def sort(self, *, key=..., reverse=...) -> None: ...
    @operation("shuffle")
    def discard(self, item, /) -> None: ...
    @operation("reverse")
    def reverse(self) -> None: ...
    @operation("clear")
    def clear(self) -> None: ...
    @operation("look up")
    def get(self, key=..., default=..., /, **lookups) -> _Found: ...
    @operation("set default")
    def setdefault(self, key, default=..., /): ...
    @operation("update")
    def update(self, other=..., /, **kwargs) -> None: ...
    @operation("keys")
    def keys(self): ...
    @operation("values")
    def values(self, *fields, **columns) -> _Found: ...
    @operation("items")
    def items(self): ...
    @operation("copy")
    def copy(self): ...

# What a function or method with no stub is trusted for, by its name. One that ends in `_` is a first word.
class Functions:
    def render_(*args) -> Annotated[Any, SafeFor("html")]: ...
    sanitize_with_html_sanitizer = flatatt = htmlsafe_dumps = render_
    jsonify = json_response = sanitize_html = clean_html = escape_html = html_escape = highlight = render_
    def sanitize_filename(*args) -> Annotated[Any, SafeFor("path")]: ...
    secure_filename = safe_filename = safe_join = sanitize_filename
    # A storage refuses names that leave its root.
    path_with_django = sanitize_filename
    def quote_name(*args) -> Annotated[Any, SafeFor("sql")]: ...
    quote_ident = quote_identifier = escape_identifier = escape_string = quote_name
    quote_literal = quote_value = format_query_value = escape_sql = sql_escape = mogrify = quote_name
    # A driver's connection has one, and so has many a library for pages.
    def escape(*args) -> Annotated[Any, SafeFor("sql", "html")]: ...
    def url_for(*args) -> Annotated[Any, SafeFor("redirect", "html")]: ...
    # Starlette doesn't quote what it puts into a path.
    def url_path_for(*args) -> Annotated[Any, SafeFor("redirect")]: ...
    absolute_url = make_absolute_url = url_with_django = get_absolute_url = url_path_for
    route_url = route_path = generate_presigned_url = reverse_url = include_query_params = url_for
    presigned_get_object = presigned_put_object = get_presigned_url = generate_signed_url = url_for
    # These read or write a file, and leave it open.
    def load(*args: Annotated[object, Borrowed], **kwargs: Annotated[object, Borrowed]): ...
    dump = safe_load = safe_dump = readfp = read_file = copy_expert = copy_from = copy_to = load
    storbinary = storlines = putfo = getfo = download_fileobj = download_to_file = upload_from_file = load
    load_ = dump_ = read_ = parse = parse_ = put_object = TiffFile = load
    send_photo = send_document = send_audio = send_video = send_voice = load
    # aiohttp's would close it.
    post_with_requests = put_with_requests = post_with_httpx = put_with_httpx = load
    def slugify(*args) -> Annotated[Any, Untainted]: ...
    # Dates, digests, and what is told from a file's content.
    isoformat = hexdigest = hashpw = format_datetime = naturalsize = naturaltime = from_buffer = slugify
    construct_event = verify_oauth2_token = verify_firebase_token = verify_id_token = slugify
    timezone_with_pytz = slugify
    guess_mime = guess_extension = negotiate_locale = slugify
    def is_safe_url(url: Annotated[str, IfTrue(SafeFor("redirect"))], *args, **kwargs) -> bool: ...
    is_safe_redirect = is_safe_redirect_url = redirect_uri_allowed = is_safe_url
    is_local_url = url_is_local = validate_redirect_url = is_safe_url
    # A schema says which values may be mappings.
    def validate_with_jsonschema(
        instance: Annotated[object, Becomes(SafeFor("nosql:plain"))], *args, **kwargs
    ): ...
    # These are sinks. Many libraries have them, and all take a file first.
    def imread(path: PathOrFile, /, *args, **kwargs): ...
    imwrite = imsave = loadmat = savemat = open_dataset = open_zarr = convert_file = InferenceSession = imread
    read_csv = read_excel = read_parquet = scan_csv = scan_parquet = load_workbook = imread
    load_model_with_keras = load_model_with_tensorflow = load_model_with_mlflow = imread
    read_table_with_pyarrow = read_file_with_geopandas = load_file_with_safetensors = imread
    read_json = read_feather = read_ipc = read_ndjson = scan_ndjson = VideoCapture = VideoFileClip = imread
    load_with_librosa = from_file_with_pydub = read_with_nbformat = SimpleDirectoryReader = imread
    CSVLoader = DirectoryLoader = Docx2txtLoader = PyMuPDFLoader = PyPDFLoader = TextLoader = imread
    convert_from_path = input_with_ffmpeg = probe_with_ffmpeg = imread
    def write_table_with_pyarrow(table, where: PathOrFile, *args, **kwargs): ...
    def svg2png(*args, url: Url = ..., write_to: PathOrFile = ..., **kwargs): ...
    svg2pdf = svg2png
    def WebBaseLoader(url: Url, /, *args, **kwargs): ...
    AsyncHtmlLoader = RecursiveUrlLoader = SitemapLoader = WebBaseLoader
    def OpenAI(*args, base_url: Url = ..., azure_endpoint: Url = ..., **kwargs): ...
    AsyncOpenAI = AzureOpenAI = AsyncAzureOpenAI = ChatOpenAI = Anthropic = AsyncAnthropic = OpenAI
    def read_database(query: _Sql, /, *args, **kwargs): ...
    read_database_uri = read_gbq = exec_sql = execute_raw = raw_sql = read_sql = run_sql = read_database
    get_records_with_airflow = get_first_with_airflow = get_pandas_df = RawSQL = read_database
    def evaluate_with_playwright(expression: Annotated[object, SafeFor("code")], /, *args, **kwargs): ...
    def get_collection_with_pymongo(name, *args, **kwargs) -> Annotated[Collection, From()]: ...
    def download_with_wget(url: Url, /, out: PathOrFile = ..., *args, **kwargs): ...
    def search_with_regex(pattern: Annotated[object, SafeFor("regex")], string, /, *args, **kwargs): ...
    findall_with_regex = finditer_with_regex = fullmatch_with_regex = match_with_regex = search_with_regex
    eval_with_execjs = compile_with_execjs = evaluate_with_playwright
    def redirect_to_with_ckan(url: Location, /): ...
    def html_with_datasette(body: Html, /, *args, **kwargs) -> Annotated[Any, SafeFor("html")]: ...
    HTMLString_with_wtforms = literal_with_webhelpers = literal_with_webhelpers2 = html_with_datasette
    # Django's expressions give SQL that has placeholders for their values.
    def as_sql(*args, template: _Sql = ..., function: _Sql = ..., **kwargs) -> _Rows: ...
    process_lhs = process_rhs = batch_process_rhs = as_sql
    def sendfile_with_sendfile(request, filename: PathOrFile, *args, **kwargs): ...
    def clone_repository(url: Url, path: PathOrFile = ..., /, *args, **kwargs): ...

# Calls and keywords that are told by name, also where the receiver's class is known.
class Names:
    # An ORM's query: what starts one for a model, adds a condition, leaves it as it is, and runs it.
    query_starts = "query select"
    query_narrows = "filter filter_by where"
    query_keeps = "join limit mappings options order_by scalars unique with_for_update"
    query_runs = "exec execute scalars"
    # Whether it found a row shows in the result, or in a return. The last look up a key.
    query_tells = "all count fetchone first one_or_none scalar scalar_one_or_none"
    query_raises = "first_or_404 get_one get_or_404 one one_or_404 scalar_one"
    query_by_key = "get get_one get_or_404"
    # What makes a row of its keywords. The others may find one instead, and say which they did.
    query_creates = "acreate create"
    query_may_create = "aget_or_create aupdate_or_create get_or_create update_or_create"
    # Of the attributes of an object that a form has filled in, only a relation has these.
    manager_gives_rows = "all exclude filter first last order_by"
    # What a framework's account holds as its user typed it.
    account_names = "first_name get_full_name get_short_name last_name"
    # Plain SQL: what makes a statement of a text, and runs it. The others fetch, or do both.
    sql_wraps = "text"
    sql_runs = "exec_driver_sql execute"
    sql_gives_row = "fetch_one fetchone fetchrow first one_or_none"
    sql_gives_value = "fetch_val fetchval scalar scalar_one_or_none"
    sql_gives_list = "all fetch fetch_all fetchall"
    # The result has the content of the file, or the archive, that the first argument or the receiver names.
    file_opens = "open read_bytes read_text"
    file_unpacks = "TarFile ZipFile"
    # The result has the names in the folder that it names.
    folder_lists = "glob iglob iterdir listdir rglob scandir walk"
    # As in `data.save(name)`, `name.write_text(data)` and `copyfileobj(data, file)`.
    file_saves = "save"
    file_fills = "write_bytes write_text"
    file_copies = "copyfileobj"
    # The arguments are put into the receiver's text, or the first one's items are put together.
    text_fills = "format format_map render replace safe_substitute substitute"
    text_joins = "join list2cmdline"
    # The result is a piece of a document.
    text_cuts = (
        "findall group groups partition readline readlines removeprefix rpartition rsplit split splitlines "
        "loads safe_load"
    )
    # In these packages, such calls read a document of some format.
    format_packages = (
        "defusedxml email h5py libarchive lxml nbformat olefile py7zr pydicom pypdf rarfile struct tarfile "
        "xml zipfile"
    )
    format_reads = (
        "File OleFileIO PdfReader RarFile SevenZipFile TarFile XML ZipFile dcmread file_reader fromstring "
        "iterparse message_from_binary_file message_from_bytes message_from_file message_from_string open "
        "parse parseString parsebytes parsestr read reads unpack unpack_from"
    )
    # Mappings and caches have these methods too, so a keyword must show that it is an HTTP request.
    client_sends = "delete get head patch post put request"
    client_options = "allow_redirects follow_redirects proxies verify"
    # A wrapper that puts its own host in front takes these too, but is seldom called a session.
    session_options = "headers json params stream timeout"
    # This one takes the verb before the URL.
    client_takes_verb = "request"
    # How the name of a client ends. One that is a session is given whole URLs.
    client_names = "client session"
    session_names = "session"
    # What gives the content of a reply or of a mail, shows its receiver to be a reply, and names a download.
    reply_reads = "get_filename json readexactly readuntil"
    reply_checks = "raise_for_status"
    reply_headers = "content-disposition"
    # The clients of language models, and how the calls that ask one end.
    model_packages = "anthropic groq litellm ollama openai"
    model_asks = (
        "chain.ainvoke chain.invoke completions.create litellm.acompletion litellm.completion llm.ainvoke "
        "llm.invoke messages.create ollama.chat responses.create"
    )
    # Decorators of functions that templates call.
    page_filters = "app_template_filter filter template_filter"
    page_tags = "app_template_global assignment_tag inclusion_tag simple_tag template_global"
    # Methods whose result is put into a page as it is.
    page_methods = "__html__ _repr_html_"
    # These take a text for data, and leave its tags in their result.
    page_converters = "convert dumps linkify markdown pformat publish_parts replace sub textile"
    # A filter's or a tag's parameter with such a word in its name is meant to be a number.
    number_words = "count height limit size width"
    # Attributes of a library's class that hold what the program's callers gave.
    callers_fields = "choices rhs"
    # These call the program's functions with rows to show.
    row_packages = "django django_tables2 wagtail"
    # Decorators whose first argument is a class of exception, which the function then gets last.
    error_handlers = "app_errorhandler errorhandler exception exception_handler"
    # The methods of a `...Middleware` that get each request, whether or not a rule matches it.
    middleware_hooks = "__call__ dispatch process_request process_response"
    # Decorators that make a coroutine of a generator.
    coroutine_makers = "coroutine inlineCallbacks"
    # With such a package, a class such as `ToolDefinition` gets a tool under such a keyword.
    tool_packages = "fastmcp mcp"
    tool_keywords = "fn func function handler"
    # With such a package, a mapping in a filter is an operator. Some hold a filter, or a list of them.
    filter_packages = "flask_mongoengine flask_pymongo mongoengine motor pymongo"
    filter_holds_one = "$match"
    filter_holds_several = "$and $nor $or"
    # Under such a keyword, any call takes a filter as the driver does.
    filter_keywords = "__raw__"
    # What gives parsed JSON: methods, the ends of functions' names, and attributes, in any package or in one.
    json_methods = "get_json get_json_body get_media json receive_json recv_json"
    json_functions = "json.load json.loads json_decode json_util.loads"
    json_attributes = "json json_body media rest_framework.data"
    # A schema's method that checks the types of what was parsed.
    json_checks = "load"
    # In these packages, a parser of arguments reads a request.
    parser_packages = "flask_restful flask_restx"
    # What declares an argument, gives defaults, and parses. The last gives the unknown arguments too.
    parser_declares = "add_argument"
    parser_defaults = "set_defaults"
    parser_parses = "parse_args parse_intermixed_args"
    parser_parses_known = "parse_known_args parse_known_intermixed_args"
    # The actions that store none of the argument's text.
    parser_flags = "append_const count store_const store_false store_true"

class _Compiler:
    def compile(self, node) -> _Rows: ...

# A function whose first parameters have these names is a handler. A name that ends in `_` is its first word.
# With `_with_` and a package after it, it holds only in modules that import that package.
class Handlers:
    def asgi(self, scope: Scope, receive: Receive, send: Send): ...
    def wsgi(self, environ: WSGIEnvironment, start_response: StartResponse): ...
    def short_wsgi(self, env: WSGIEnvironment, start_response: StartResponse): ...
    def on__with_falcon(self, req: falcon.Request, resp: falcon.Response, **kwargs: InputText): ...
    def process__with_falcon(self, req: falcon.Request, resp: falcon.Response): ...
    def on_websocket_with_falcon(self, req: falcon.Request, ws: WebSocket, **kwargs: InputText): ...
    def service_with_grpc(self, request: _Input, context): ...
    def short_with_grpc(self, req: _Input, ctx): ...
    def mixed_with_grpc(self, request: _Input, ctx): ...
    def stream_with_grpc(self, request_iterator: _Input, context): ...
    def on_message_with_paho(self, client, userdata, msg: MQTTMessage): ...
    def message_with_paho(self, client, userdata, message: MQTTMessage): ...
    def delivery_with_pika(self, ch, method, properties, body: _Input): ...
    def message_with_pika(self, channel, method, properties, body: _Input): ...
    def validator_with_wtforms(self, form, field: wtforms.Field): ...
    def filter_with_django_filters(self, queryset, name, value: _Input): ...
    def command_with_octoprint(self, command, data: _Input): ...
    def authenticate__with_django(self, request, username: InputText): ...
    def view_with_django(self, request, view_func, view_args: _Input, view_kwargs: RouteArguments): ...
    def publishTraverse__with_zope(self, request, name: InputText): ...
    def as__with_django(self, compiler: _Compiler, connection) -> tuple[_Sql, object]: ...
    def login_failure_with_django(self, sender, credentials: _Input): ...
    def authenticate__with_jupyterhub(self, handler, data: _Input): ...
    def authenticate__with_ldap(self, username: InputText, password: InputText): ...
    authenticate__with_ldap3 = authenticate__with_ldap
    def hook_with_falcon(self, req: falcon.Request, resp: falcon.Response, resource): ...
    def lambda_(self, event: _Input, context) -> Annotated[object, Item("headers.Location", "redirect")]: ...
    handler_ = lambda_
    def command_with_slack_bolt(self, ack, command: _Input): ...
    def reply_with_slack_bolt(self, ack, respond, command: _Input): ...
    def action_with_slack_bolt(self, ack, body: _Input): ...
    def message_with_slack_bolt(self, message: _Input, say): ...
    def event_with_slack_bolt(self, event: _Input, say): ...
    def update_with_telegram(self, update: telegram.Update, context: CallbackContext): ...

# What a base with no stub is taken to extend, by the end of its name, in a module that imports the package.
class _Bases:
    RedirectView_with_django: RedirectView
    CreateView_with_django: CreateView
    UpdateView_with_django: UpdateView
    EditView_with_django: UpdateView
    FileInput_with_django: django.forms.FileInput
    FileWidget_with_django: django.forms.FileInput
    ImageWidget_with_django: django.forms.FileInput
    Widget_with_django: django.forms.Widget
    WidgetMixin_with_django: django.forms.Widget
    Input_with_django: django.forms.Widget
    Select_with_django: django.forms.Widget
    SelectMultiple_with_django: django.forms.Widget
    Textarea_with_django: django.forms.Widget
    View_with_django: FormView
    Mixin_with_django: FormView
    Handler_with_tornado: tornado.web.RequestHandler
    Resource_with_flask: flask.views.MethodView

# The same, where the base stands for that class in every way.
class _Ancestors:
    Form_with_wtforms = wtforms.Form
    ModelForm_with_django = django.forms.BaseModelForm
    Form_with_django = django.forms.BaseForm
    Serializer_with_rest_framework = rest_framework.serializers.Serializer

# A project's decorator that ends in this word makes a handler, if the program imports the package.
class _Decorators:
    def tool_with_mcp(self, *, ctx, **kwargs: _Input): ...
    tool_with_fastmcp = tool_with_mcp

@operation("shelf")
class _Shelf(Unknown):
    state: _Shelf
    ctx: _Shelf

# What the web frameworks' requests have in common. An HTTP client's request has only the headers and cookies.
class _Request(Unknown):
    app: _Shelf
    state: _Shelf
    ctx: _Shelf
    args: _Input
    form: _Input
    files: _Input
    values: _Input
    query_params: _Input
    query_string: _Input
    path_params: RouteArguments
    match_info: RouteArguments
    url_vars: _Input
    rel_url: _Input
    arguments: _Input
    headers: RequestHeaders
    cookies: _Input
    def get_json(self, *args, **kwargs) -> _Input: ...
    post_body = post_vars = get_json
    def post(self) -> _Input: ...
    multipart = post

@operation("shelf")
class _DjangoRequest(_Request, _Incoming):
    body: Annotated[bytes, Tainted]
    def read(self, size=..., /) -> _Input: ...
    readline = readlines = read
    session: SessionStore | Any
    user: Account
    raw_post_data: Annotated[bytes, Tainted]
    data: _Input
    path: OwnPath
    path_info: OwnPath
    resolver_match: _Match
    build_absolute_uri = HttpRequest.build_absolute_uri
    get_full_path = HttpRequest.get_full_path
    FILES: Annotated[_Files, Tainted]

# Under these keys, Zope's request has its response and the site's own addresses.
_FromZope = Annotated[str, Matches(r"RESPONSE|SERVER_URL|(URL|BASE)\d*")]

class _ZopeRequest(_Request):
    RESPONSE: Annotated[Any, Untainted]
    response: Annotated[Any, Untainted]
    @overload
    def __getitem__(self, key: _FromZope) -> _Rows: ...
    @overload
    def __getitem__(self, key) -> _Found: ...
    @overload
    def get(self, key: _FromZope, default=...) -> Annotated[Any, From("default")]: ...
    @overload
    def get(self, key, default=...) -> Annotated[Any, From("self", "default")]: ...

# What a parameter without an annotation is taken to be, until a caller is seen to pass something else.
class Parameters:
    request: _Request
    request_with_django: _DjangoRequest
    request_with_rest_framework: _DjangoRequest
    request_with_pyramid: pyramid.request.Request
    request_with_sanic: sanic.Request
    request_with_twisted: twisted.web.server.Request
    request_with_Products: Annotated[_ZopeRequest, Tainted]
    request_with_plone: Annotated[_ZopeRequest, Tainted]
    request_with_zope: Annotated[_ZopeRequest, Tainted]
    req: Any
    req_with_django: _DjangoRequest
    req_with_trac: _Request
    req_with_webob: webob.Request
    repo: Any
    repo_with_git: Repo
    REQUEST: Annotated[_ZopeRequest, Tainted]
    field: Any
    field_with_wtforms: wtforms.Field
    driver: Any
    driver_with_selenium: WebDriver
    router: Any
    app: Any
    router_with_fastapi: APIRouter
    app_with_fastapi: APIRouter
    df: Any
    dataframe: Any
    df_with_pandas: DataFrame
    dataframe_with_pandas: DataFrame
    # Beside a message queue, it describes a task.
    request_with_kombu: object
