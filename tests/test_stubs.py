"""Every shipped stub's public names and parameters are those of the real library.

The third-party libraries come from the extra `stubtest`. Those of heavy-libraries.txt are read from the
folder that STUB_SOURCES names, which fetch-heavy-libraries fills. A missing one is skipped, unless CI=true.
"""

import ast
import importlib
import importlib.util
import inspect
import os
import sys
from fnmatch import fnmatchcase
from inspect import Parameter
from pathlib import Path

import pytest
import source_reader
import stub_reader
from stub_reader import FUNCTIONS, Definition

MISSING = object()
POSITIONAL = (Parameter.POSITIONAL_ONLY, Parameter.POSITIONAL_OR_KEYWORD)
HEAVY = {
    module
    for line in Path(__file__).with_name("heavy-libraries.txt").read_text().splitlines()
    if not line.startswith("#")
    for module in line.partition("#")[2].split()
}
# They are compiled, or too large to fetch for each run, so they are compared only where they are installed.
TOO_LARGE = {
    "astropy",
    "confluent_kafka",
    "dependency_injector",
    "netCDF4",
    "pyodbc",
    "rasterio",
    "selenium",
    "tables",
}

# Patterns for names that only some supported interpreters have, and whether this one does.
AVAILABLE = {
    "annotationlib": sys.version_info >= (3, 14),
    "cgi": sys.version_info < (3, 13),
    "compression*": sys.version_info >= (3, 14),
    "concurrent.futures.InterpreterPoolExecutor": sys.version_info >= (3, 14),
    "concurrent.interpreters": sys.version_info >= (3, 14),
    "configparser.*.readfp": sys.version_info < (3, 12),
    "copy.replace": sys.version_info >= (3, 13),
    "dbm.sqlite3": sys.version_info >= (3, 13),
    "glob.translate": sys.version_info >= (3, 13),
    "grp": os.name == "posix",
    "http.server.CGIHTTPRequestHandler": sys.version_info < (3, 15),
    "imp": sys.version_info < (3, 12),
    "itertools.batched": sys.version_info >= (3, 12),
    "mimetypes.guess_file_type": sys.version_info >= (3, 13),
    "os.startfile": sys.platform == "win32",
    "pathlib.Path.copy*": sys.version_info >= (3, 14),
    "pathlib.Path.from_uri": sys.version_info >= (3, 13),
    "pathlib.Path.move*": sys.version_info >= (3, 14),
    "pathlib.Path.walk": sys.version_info >= (3, 12),
    "pathlib.PurePath.with_segments": sys.version_info >= (3, 12),
    "pipes": sys.version_info < (3, 13),
    "pwd": os.name == "posix",
    "select.epoll": sys.platform == "linux",
    "select.kqueue": sys.platform == "darwin" or "bsd" in sys.platform,
    "ssl.wrap_socket": sys.version_info < (3, 12),
    "string.templatelib": sys.version_info >= (3, 14),
}

# Patterns for names that can't be compared, and why.
DEPARTURES = {
    "*.__closes_at_end__": "it is for the checker",
    "*.__drain__": "it is for the checker",
    "*.__form__": "it is for the checker",
    "*.__initialiser__": "it is for the checker",
    "*.__getattr__": "it stands for members that are made at run time",
    "*Collection.find_one_or_404": "Flask-PyMongo adds it",
    "*.Document.__iter__": "it is iterated by index",
    "*.open.__iter__": "it is iterated by index",
    "*.Jinja2Templates.*": "older releases take options, and the name first",
    "*.__parsed__": "it is for the checker",
    "*.__made__": "it is for the checker",
    "*.__raises__": "it is for the checker",
    "*.__saves__": "it is for the checker",
    "*.cached_property.__init__": "it stands as property does",
    "*.cached_property.__set__": "it stands as property does",
    "asyncio.*Queue.get": "one class stands for the queues of threads and of tasks",
    "asyncio.*Queue.put": "one class stands for the queues of threads and of tasks",
    "asyncio.Future.result": "one class stands for the futures of threads and of tasks",
    "azure": "a namespace package",
    "builtins.aiter": "it stands as iter does",
    "builtins.bytes.casefold": "str and bytes share a base",
    "builtins.bytes.encode": "str and bytes share a base",
    "builtins.bytes.format*": "str and bytes share a base",
    "builtins.bytes.is[din]*": "str and bytes share a base",
    "builtins.str.decode": "str and bytes share a base",
    "builtins.str.hex": "str and bytes share a base",
    "celery.Task.delay_on_commit": "a task has it under Django",
    "cherrypy.session": "added by a tool",
    "concurrent.futures.Future.__await__": "one class stands for the futures of threads and of tasks",
    "configparser.SectionProxy.get*": "made at run time",
    "django.core.files.uploadedfile.UploadedFile.path": "it has one once it is in a model's field",
    "django.core.files.uploadedfile.UploadedFile.temporary_file_path": "only a large upload has it",
    "django.db.models.*Model.objects": "added to each concrete model",
    "django.views.generic.*.object": "set by the views that use the mixin",
    "django.http.HttpResponseRedirectBase": "only its own module exports it",
    "django.http.*HttpRequest.session": "added by middleware",
    "django.http.*HttpRequest.user": "added by middleware",
    "fastmcp.FastMCP.add_tool": "it stands as that of the SDK does",
    "email.message.Message.iter_*": "one class stands for the messages of all policies",
    "flask_restx.Api.*": "served by __getattr__",
    "flask_sqlalchemy.SQLAlchemy.delete": "served by __getattr__",
    "flask_sqlalchemy.SQLAlchemy.insert": "served by __getattr__",
    "flask_sqlalchemy.SQLAlchemy.literal_column": "served by __getattr__",
    "flask_sqlalchemy.SQLAlchemy.select": "served by __getattr__",
    "flask_sqlalchemy.SQLAlchemy.text": "served by __getattr__",
    "gradio.Request.*": "served by __getattr__",
    "io.FileIO.name": "set on each instance",
    "io.IOBase.read": "it also stands for typing.IO",
    "io.IOBase.write": "it also stands for typing.IO",
    "llama_index": "a namespace package",
    "pdfplumber.open": "a class method under another name",
    "psutil.Popen.communicate": "served by __getattribute__",
    "psutil.Popen.poll": "served by __getattribute__",
    "pyramid.request.Request.registry": "added by the router",
    "pyramid.request.Request.subpath": "added by the router",
    "pyramid.request.Request.view_name": "added by the router",
    "sh.[a-z]*": "programs are looked up at run time",
    "six.*_type.*": "str and bytes share a base",
    "six.moves.urllib.*": "it stands for the module that it forwards to",
    "sqlite3.Connection.load_extension": "a build option",
    "threading.Condition.*": "taken from its lock, for each instance",
    "websockets.*WebSocketServerProtocol": "imported on first use",
    "websockets.client.connect": "imported on first use",
    "websockets.server.serve": "imported on first use",
    "wsgiref.types.StartResponse": "a protocol",
    "xml.etree.*.Element.__iter__": "it is iterated by index",
    "zmq.*Socket.recv": "compiled",
}
# Only earlier releases have these, and programs still use them.
FORMER = [
    "*.Collection.map_reduce",
    "*.Starlette.add_websocket_route",
    "*.Starlette.route",
    "*.Starlette.websocket_route",
    "PIL.ImageMath.eval",
    "django.conf.urls.url",
    "django.core.urlresolvers",
    "django.utils.http.is_safe_url",
    "django.utils.http.urlquote*",
    "duckdb.DuckDBPyRelation.fetchone",
    "fabric.api*",
    "falcon*.Response.body",
    "flask.Markup",
    "flask.escape",
    "flask.safe_join",
    "jinja2.Markup",
    "jinja2.escape",
    "langchain.agents.[Tt]ool",
    "langchain.tools.StructuredTool",
    "langchain.tools.Tool",
    "mcp.server.*FastMCP",
    "mcp.server.*Server.call_tool",
    "mcp.server.*Server.get_prompt",
    "mcp.server.*Server.read_resource",
    "mcp.server.*Server.request_context",
    "mcp.server.fastmcp*",
    "neo4j.Session.[rw]*_transaction",
    "pandas.ExcelWriter.save",
    "sqlalchemy*.Engine.execute",
    "streamlit.experimental_get_query_params",
    "werkzeug.urls.url_*",
    "werkzeug.utils.escape",
]
DEPARTURES |= dict.fromkeys(FORMER, "it was removed")


def is_available(path):
    return all(has_it for pattern, has_it in AVAILABLE.items() if fnmatchcase(path, pattern))


def import_library(module):
    library = module.partition(".")[0]
    if importlib.util.find_spec(library) is None:
        message = f"{library} is not installed: pip install -e '.[stubtest]'"
        if (
            os.environ.get("CI") == "true" and library not in TOO_LARGE
        ) or library in sys.stdlib_module_names:
            pytest.fail(message)
        pytest.skip(message)
    if library in ("django", "rest_framework"):
        set_up_django()
    return importlib.import_module(module)


def set_up_django():
    django, settings = importlib.import_module("django"), importlib.import_module("django.conf").settings
    if not settings.configured:
        apps = ["admin", "auth", "contenttypes", "messages", "sessions"]
        settings.configure(INSTALLED_APPS=[f"django.contrib.{app}" for app in apps], SECRET_KEY="test")
        django.setup()


def real_member(owner, name):
    if inspect.ismodule(owner):
        if not hasattr(owner, name) and f"{owner.__name__}.{name}" in stub_reader.stub_files():
            return importlib.import_module(f"{owner.__name__}.{name}")
        return getattr(owner, name, MISSING)
    return inspect.getattr_static(owner, name, MISSING)


def is_instance_attribute(real_class, name):
    """Whether the class declares the name, or one of its methods uses it as an attribute."""
    for ancestor in real_class.__mro__:
        if name in inspect.get_annotations(ancestor):
            return True
        for member in vars(ancestor).values():
            if inspect.isfunction(member) and name in inspect.unwrap(member).__code__.co_names:
                return True
    return False


def decorators(function):
    return {ast.unparse(decorator).rpartition(".")[2] for decorator in function.decorator_list}


def real_parameters(real, owner, name):
    """The parameters that a caller gives, or None where the library doesn't tell."""
    try:
        if owner is None:
            # A function that forwards to a method may show that method's signature.
            return [each for each in inspect.signature(real).parameters.values() if each.name != "self"]
        if name in ("__init__", "__new__"):
            return list(inspect.signature(owner).parameters.values())
        parameters = list(inspect.signature(getattr(owner, name)).parameters.values())
    except (AttributeError, TypeError, ValueError):
        return None
    takes_self = inspect.isfunction(real) or type(real).__name__ in (
        "method_descriptor",
        "wrapper_descriptor",
    )
    is_bound = inspect.ismethod(getattr(owner, name)) or isinstance(real, staticmethod)
    takes_self = takes_self or (not is_bound and bool(parameters) and parameters[0].name == "self")
    return parameters[1:] if takes_self and parameters and parameters[0].kind in POSITIONAL else parameters


def parameter_differences(function, real, is_method):
    """Each parameter of the stub must catch the argument that the real one of that name or place does."""
    arguments = function.args
    skipped = is_method and "staticmethod" not in decorators(function)
    positional = [parameter for parameter in real if parameter.kind in POSITIONAL]
    kinds = {parameter.kind for parameter in real}
    keywords = {parameter.name for parameter in real}
    for place, argument in enumerate([*arguments.posonlyargs, *arguments.args][skipped:]):
        if place >= len(positional):
            if Parameter.VAR_POSITIONAL not in kinds and argument.arg not in keywords:
                yield f"has no parameter {argument.arg} at place {place + 1}"
        elif positional[place].name != argument.arg and positional[place].kind != Parameter.POSITIONAL_ONLY:
            # A name only matters where callers use it, which they don't for operators.
            is_operator = function.name.startswith("__") and function.name not in ("__init__", "__new__")
            if argument not in arguments.posonlyargs and not is_operator:
                yield f"calls parameter {place + 1} {positional[place].name}, not {argument.arg}"
    for argument in arguments.kwonlyargs:
        if argument.arg not in keywords and Parameter.VAR_KEYWORD not in kinds:
            yield f"has no keyword {argument.arg}"


def differences(path, definition, owner, name):
    """How one name of a stub departs from the same name in `owner`, a real module or class."""
    if any(fnmatchcase(path, pattern) for pattern in DEPARTURES) or not is_available(path):
        return
    found = stub_reader.follow(definition)
    nodes = found.nodes if isinstance(found, Definition) else []
    functions = [node for node in nodes if isinstance(node, FUNCTIONS)]
    is_class = bool(nodes) and isinstance(nodes[0], ast.ClassDef)
    if is_class and stub_reader.declares_qualifier(found):
        return
    in_class = inspect.isclass(owner)
    real = real_member(owner, name)
    if real is MISSING:
        is_prototype = any("handler" in decorators(function) for function in functions)
        if not in_class or not (is_prototype or is_instance_attribute(owner, name)):
            yield f"{path} does not exist"
    elif is_class:
        if inspect.isclass(real):
            for member, inner in stub_reader.members(found).items():
                if stub_reader.is_public(member):
                    yield from differences(f"{path}.{member}", inner, real, member)
        elif not callable(real):
            yield f"{path} is not a class"
    elif functions:
        parameters = real_parameters(real, owner if in_class else None, name)
        for function in functions if parameters is not None else []:
            # A prototype names the parameters of overrides, which are the user's to choose.
            if not {"handler", "property", "setter"} & decorators(function):
                is_method = in_class or function not in top_level_functions(found.module)
                for difference in parameter_differences(function, parameters, is_method):
                    yield f"{path} {difference}"
    elif nodes and constant(nodes[0]) not in (..., None) and constant(nodes[0]) != real:
        yield f"{path} is {real!r}"


def constant(statement):
    value = statement.value if isinstance(statement, ast.Assign) else None
    return value.value if isinstance(value, ast.Constant) else None


def top_level_functions(module):
    return [node for found in stub_reader.namespace(module).values() for node in found.nodes]


def module_differences(module, real):
    exported = stub_reader.exports(module).items()
    return sorted({d for name, found in exported for d in differences(f"{module}.{name}", found, real, name)})


def source_differences(path, definition, owner, name):
    """The same for a module or a class of `source_reader`."""
    if any(fnmatchcase(path, pattern) for pattern in DEPARTURES):
        return
    found = stub_reader.follow(definition)
    nodes = found.nodes if isinstance(found, Definition) else []
    functions = [node for node in nodes if isinstance(node, FUNCTIONS)]
    if any("handler" in decorators(function) for function in functions):
        return
    meanings = source_reader.member(owner, name)
    real = [each for each in meanings if isinstance(each, source_reader.Found)]
    classes = [each for each in real if isinstance(each.node, ast.ClassDef)]
    if not meanings and name not in ("__init__", "__new__"):
        yield f"{path} does not exist"
    elif classes and nodes and isinstance(nodes[0], ast.ClassDef):
        for member, inner in stub_reader.members(found).items():
            if stub_reader.is_public(member):
                yield from source_differences(f"{path}.{member}", inner, classes[0], member)
    elif real and functions:
        in_class = isinstance(owner, source_reader.Found)
        last = (source_reader.member(classes[0], "__init__") if classes else real)[-1:]
        for each in (each for each in last if isinstance(each, source_reader.Found)):
            parameters = source_reader.parameters(
                each.node, each.node.col_offset > 0 and (in_class or classes)
            )
            for function in (function for function in functions if "property" not in decorators(function)):
                is_method = in_class or function not in top_level_functions(found.module)
                yield from (f"{path} {one}" for one in parameter_differences(function, parameters, is_method))


def differences_from_source(module, root):
    if any(fnmatchcase(module, pattern) for pattern in DEPARTURES):
        return []
    real = source_reader.module_named(root, module)
    if real is None:
        return [f"{module} does not exist"]
    exported = stub_reader.exports(module).items()
    return sorted(
        {d for name, found in exported for d in source_differences(f"{module}.{name}", found, real, name)}
    )


@pytest.mark.filterwarnings("ignore::DeprecationWarning", "ignore::SyntaxWarning")
@pytest.mark.parametrize("module", [name for name in stub_reader.stub_files() if not name.startswith("_")])
def test_stub_matches_library(module):
    if not is_available(module):
        pytest.skip(f"this interpreter has no {module}")
    if module in FORMER:
        pytest.skip(f"{module} was removed")
    if module.partition(".")[0] not in HEAVY:
        assert module_differences(module, import_library(module)) == []
    elif "STUB_SOURCES" in os.environ:
        assert differences_from_source(module, Path(os.environ["STUB_SOURCES"])) == []
    else:
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)("STUB_SOURCES is not set")


@pytest.mark.parametrize("module", stub_reader.stub_files())
def test_imports_among_stubs_resolve(module):
    imports = [found.nodes[0] for found in stub_reader.namespace(module).values()]
    for node in imports:
        if isinstance(node, ast.ImportFrom) and node.module.startswith(("_", "qualpy")):
            name = node.names[0].name
            if node.module in stub_reader.stub_files():
                assert name in stub_reader.namespace(node.module)
            else:
                assert hasattr(importlib.import_module(node.module), name)


@pytest.mark.parametrize(
    ("stub", "expected"),
    [
        ("def dedent(text): ...", []),
        ("def wrap(text, *args, tabsize=..., **kwargs): ...", []),
        ("def undent(text): ...", ["textwrap.undent does not exist"]),
        ("def dedent(string): ...", ["textwrap.dedent calls parameter 1 text, not string"]),
        ("def dedent(text, tabs): ...", ["textwrap.dedent has no parameter tabs at place 2"]),
        ("def dedent(text, *, tabs): ...", ["textwrap.dedent has no keyword tabs"]),
        ("def _f(s): ...\ndedent = _f", ["textwrap.dedent calls parameter 1 text, not s"]),
        ("class TextWrapper:\n width: int\n height: int", ["textwrap.TextWrapper.height does not exist"]),
        (
            "class _Base:\n def fill(self, s): ...\nclass TextWrapper(_Base): ...",
            ["textwrap.TextWrapper.fill calls parameter 1 text, not s"],
        ),
    ],
)
def test_a_stale_stub_is_noticed(stub, expected, tmp_path, monkeypatch):
    (tmp_path / "textwrap.pyi").write_text(stub)
    monkeypatch.setattr(stub_reader, "stub_files", lambda: {"textwrap": tmp_path / "textwrap.pyi"})
    monkeypatch.setattr(stub_reader, "namespace", stub_reader.cache(stub_reader.namespace.__wrapped__))
    assert module_differences("textwrap", importlib.import_module("textwrap")) == expected
    assert differences_from_source("textwrap", Path(inspect.__file__).parent) == expected


@pytest.mark.parametrize(("ci", "outcome"), [("true", pytest.fail), ("", pytest.skip)])
def test_a_missing_library_fails_only_in_ci(ci, outcome, monkeypatch):
    monkeypatch.setenv("CI", ci)
    with pytest.raises(outcome.Exception, match="not installed"):
        import_library("not_installed_anywhere")
