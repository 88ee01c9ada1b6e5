"""Templates that a framework renders with no call in the program: a view's own, and all the others."""

import re

from qualpy_plugins.bases import assumed_bases
from qualpy_plugins.sources import unseen_rows
from qualpy_plugins.sources.models import ROW_NAMES, model_of
from qualpy_plugins.web.templates import rendering
from qualpy_plugins.web.templates.dialects import Handle, rendered_by
from qualpy_plugins.web.templates.library import Library, is_html_name
from qualpy_plugins.web.templates.names import class_texts, templates_of_class
from qualpy_plugins.web.templates.variables import CONTEXT

from qualpy.inference.calling import attributes
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import callbacks, origins
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.references import REST
from qualpy.inference.store.state import Record
from qualpy.inference.store.values import SOMETHING, Value, opaque
from qualpy.ir import syntax
from qualpy.program.entities import Class, Function
from qualpy.program.types import Claim

_RENDER = "render_to_response"
_READS_THE_REQUEST = re.compile(r"\brequest\b(?!\.user\b)")
# The admin's pages call theirs `original`.
_READS_A_ROW = re.compile(rf"\{{\{{\s*(original|{'|'.join(ROW_NAMES)})\b")
# The packages whose templates all have the request, with their dialects.
_WITH_A_REQUEST = {
    "django": "django",
    "flask": "flask",
    "quart": "flask",
    "starlette": "starlette",
    "fastapi": "starlette",
}


def _views_handle(frame: Frame, cls: Class) -> Handle | None:
    program = frame.program
    ancestors = (each for base in (cls, *assumed_bases(program, cls)) for each in program.classes.order(base))
    methods = (program.names.own_member(each, _RENDER) for each in ancestors if each.is_stub)
    dialect = next(filter(None, (rendered_by(frame.engine, each) for each in methods)), None)
    return Handle(stub) if dialect and (stub := program.importer.stub(dialect)) else None


def _supplied(frame: Frame, cls: Class) -> Value:
    """What the generic views add to a context: their form, and their model's objects."""
    engine, record = frame.engine, Record()
    form, model = frame.program.classes.member(cls, "form_class"), model_of(frame.program, cls)
    if isinstance(form, Class):
        record["form",] = frame.new(engine.instance(form), None)
    if model is not None:
        one = frame.new(engine.instance(model), None, many=True)
        many, own = frame.new(engine.list, {REST: one}), model.name.lower()
        is_list = class_texts(frame, cls, "template_name_suffix") == ["_list"]
        names = ("object_list", f"{own}_list", "page_obj") if is_list else ("object", own)
        for name in (*names, *class_texts(frame, cls, "context_object_name")):
            record[name,] = many if is_list else one
    return frame.new(engine.dict, record)


def _render_view(frame: Frame, library: Library, cls: Class, view: Value, context: Value) -> None:
    handle = _views_handle(frame, cls)
    types = class_texts(frame, cls, "content_type")
    if handle is not None and all("html" in each for each in types):
        for name in templates_of_class(frame, cls, view):
            given = Arguments([], {"view": view}, None, (context, _supplied(frame, cls)))
            rendering.render(frame, library, handle._replace(name=name), given, True)


def returned(frame: Frame, library: Library, value: Value) -> None:
    """A view's context, or the result of a handler whose decorator names a template."""
    function, classes = frame.function, frame.program.classes
    owner = function.owner if function.name == CONTEXT and not frame.context.givens else None
    for cls in (owner, *classes.descendants(owner)) if owner and frame.parameters else ():
        if classes.member(cls, CONTEXT) is function:
            _render_view(frame, library, cls, frame.parameters[0], value)
    for decorator in function.code.decorators:
        if isinstance(decorator, syntax.Called) and (
            handle := _decorators_template(frame, library, decorator)
        ):
            rendering.render(frame, library, handle, Arguments([], mappings=(value,)), True)


def _decorators_template(frame: Frame, library: Library, call: syntax.Called) -> Handle | None:
    program, scope = frame.program, frame.function.parent or frame.function
    given = (
        program.markers.constant(scope, each) for each in (*call.arguments[:1], *dict(call.keywords).values())
    )
    name = next(
        (each for each in given if isinstance(each, str) and is_html_name(each) and each[0] != "/"), None
    )
    callee = name and program.names.resolve(scope, call.callee)
    dialect = isinstance(callee, Function) and library.ask("dialect", callee.key)
    if name and isinstance(call.callee, syntax.Named) and call.callee.parts[-1] == "inclusion_tag":
        # The program's own templates include it where they use the tag.
        dialect = frame.context.entry is not None and "_templates.django"
    return Handle(stub, name=name) if dialect and (stub := program.importer.stub(dialect)) else None


def body_run(frame: Frame, library: Library) -> None:
    if frame.function.code.kind == "class":
        _class_made(frame, library)
    elif frame.function.code.kind == "module":
        _module_made(frame, library)


def _class_made(frame: Frame, library: Library) -> None:
    """A view that leaves its context to the framework."""
    cls = frame.function.module.class_named(frame.function.code.name)
    method = frame.program.classes.member(cls, CONTEXT)
    _widget_made(frame, cls)
    _plugin_made(frame, library, cls)
    if isinstance(method, Function) and method.module.is_stub:
        frame.node, view = 0, frame.new(frame.engine.instance(cls, exact=True))
        passes_the_url = "handler" in frame.program.signature(method).roles
        _render_view(
            frame, library, cls, view, attributes.load(frame, view, "kwargs") if passes_the_url else SOMETHING
        )


def _widget_made(frame: Frame, cls: Class) -> None:
    """A widget that leaves its template to the framework."""
    method = frame.program.classes.member(cls, "render")
    if not isinstance(method, Function) or method.code.body or not rendered_by(frame.engine, method):
        return
    if class_texts(frame, cls, "template_name"):
        frame.node, frame.spelling = 0, method.name
        sent = origins.sources_of(frame, Claim((frame.engine.tainted,)), f"the value of {cls.name}")
        given = [frame.new(frame.engine.instance(cls, exact=True)), frame.engine.some_text, opaque(sent)]
        callbacks.try_out(frame, frame.engine.entity(method), given)


def _plugin_made(frame: Frame, library: Library, cls: Class) -> None:
    """django CMS shows a plugin's row with its `render_template`."""
    names = class_texts(frame, cls, "render_template") if frame.function.module.imports("cms") else ()
    model = model_of(frame.program, cls) if names else None
    if model and (dialect := frame.program.importer.stub("_templates.django")):
        frame.node = 0
        row = frame.new(frame.engine.instance(model), None, many=True)
        given = Arguments([], {"instance": row}, None, (SOMETHING,))
        for name in names:
            rendering.render(frame, library, Handle(dialect, name=name), given, True)


def _module_made(frame: Frame, library: Library) -> None:
    """Whoever renders a template, it has the request. One module checks a folder's templates for that."""
    program, module = frame.program, frame.function.module
    for root in (root for root, path in library.ask("usual roots") if path == module.path):
        near = (program.importer.module_at(path) for path in frame.neighbourhood.paths)
        imported = {name.partition(".")[0] for each in near for name in each.code.imports}
        package = next((each for each in _WITH_A_REQUEST if each in imported), None)
        package = package or ("django" if "django" in program.imported_packages else None)
        dialect = package and program.importer.stub(f"_templates.{_WITH_A_REQUEST[package]}")
        frame.node = 0
        for name in filter(is_html_name, library.ask("names", root.folder) if dialect else ()):
            path = f"{root.folder}/{name}"
            text = library.ask("text", path) or ""
            rows = _rows_in(frame, text) if package == "django" else {}
            if dialect and (rows or _READS_THE_REQUEST.search(text)):
                given = Arguments([], rows, None, (SOMETHING,))
                rendering.render(frame, library, Handle(dialect, name=name), given, True, path)


def _rows_in(frame: Frame, text: str) -> dict[str, Value]:
    """An add-on's templates also show the rows of the sites that install it."""
    names = _READS_A_ROW.findall(text) if "public" in frame.engine.settings.sources else ()
    return {name: unseen_rows.row(frame, f'the row "{name}"') for name in sorted(set(names))}
