"""What declarations say of models: their fields, and the forms, views and admin pages that belong to one."""

import re
from collections.abc import Iterator

from qualpy_plugins.bases import assumed_bases

from qualpy.ir import syntax
from qualpy.ir.mentions import Mentions
from qualpy.program.entities import Class, Function, Variable
from qualpy.program.program import Program

_COLUMN = re.compile(r"Column|mapped_column|\w+Field")
_MODEL_BASE = re.compile(r"\w*(Model|Document)")
_HOLDS_NO_TEXT = re.compile(
    r"Auto|Bool|Date|Decimal|Duration|Enum|Float|ForeignKey|Int|Many|Numeric|OneTo|Slug|Time|UUID"
    r"|^(bool|date|datetime|float|int)$"
)
# What the methods of an admin page, a serializer or a table call the row that they get.
ROW_NAMES = ("obj", "instance", "object", "record")
_ACCOUNTS = ("AUTH_USER_MODEL", "get_user_model")
_TO_ONE = ("ForeignKey", "OneToOneField")


def _calls_in(program: Program, cls: Class) -> Iterator[tuple[Class, str, syntax.Called]]:
    for holder in (each for each in program.classes.order(cls) if not each.is_stub):
        for name, bindings in holder.body.code.bindings.items():
            yield from ((holder, name, b.value) for b in bindings if isinstance(b.value, syntax.Called))


def columns(program: Program, cls: Class) -> dict[str, syntax.Called]:
    """With the calls that declare them. Empty unless it is a model."""
    if cls.is_stub:
        return {}
    bases = [*cls.outside_bases, *(each.name for each in program.classes.order(cls) if each.is_stub)]
    is_model = any(_MODEL_BASE.fullmatch(name.rpartition(".")[2]) for name in bases)
    found = dict(_annotated_columns(program, cls))
    for _, name, call in _calls_in(program, cls):
        maker = _last(call)
        # The base may be another package's model, under any name.
        is_of_models = isinstance(call.callee, syntax.Named) and call.callee.parts[-2:-1] == ("models",)
        if _COLUMN.fullmatch(maker) and (is_model or is_of_models or not maker.endswith("Field")):
            found.setdefault(name, call)
    return found


def _annotated_columns(program: Program, cls: Class) -> Iterator[tuple[str, syntax.Called]]:
    """As if the type were an argument of the column's call."""
    is_table = ("table", syntax.Literal(True)) in cls.body.code.keywords
    for holder in (each for each in reversed(program.classes.order(cls)) if not each.is_stub):
        for name, last in ((name, found[-1]) for name, found in holder.body.code.bindings.items() if found):
            kind, value = last.annotation, last.value
            is_mapped = isinstance(kind, syntax.Subscripted) and _last(kind.base) == "Mapped"
            if kind and (is_mapped or is_table) and _last(value or kind).lower() != "relationship":
                given = value.arguments if isinstance(value, syntax.Called) else ()
                types = kind.arguments if isinstance(kind, syntax.Subscripted) else (kind,)
                yield name, syntax.Called(syntax.Named(("Column",)), (*types, *given), ())


def text_fields(program: Program, cls: Class) -> dict[str, syntax.Called]:
    return {
        name: call
        for name, call in columns(program, cls).items()
        if not any(_HOLDS_NO_TEXT.search(_last(each)) for each in (call, *call.arguments))
    }


def is_file(field: syntax.Called) -> bool:
    return _last(field).endswith(("FileField", "ImageField"))


def is_address(field: syntax.Called) -> bool:
    """Its validator admits only the schemes of the web."""
    return _last(field) == "URLField"


def related(program: Program, model: Class) -> Iterator[tuple[str, Class]]:
    """The fields that lead to one row of another model."""
    for holder, name, call in _calls_in(program, model):
        target = next(iter(call.arguments), dict(call.keywords).get("to"))
        if isinstance(target, syntax.Literal) and isinstance(target.value, str):
            target = syntax.Named((target.value.rpartition(".")[2],))
        if _last(call) in _TO_ONE and (other := class_at(program, holder.body, target)):
            yield name, other


def unseen_relations(program: Program, model: Class) -> list[str]:
    """The fields that lead to an account, or to a row of any model."""
    return [
        name
        for _, name, call in _calls_in(program, model)
        if _last(call) == "GenericForeignKey"
        or (_last(call) in _TO_ONE and any(_last(each) in _ACCOUNTS for each in call.arguments[:1]))
    ]


def referring(program: Program, model: Class) -> Iterator[tuple[str, Class]]:
    """The managers that lead to the rows which point at this one, for the models of its module."""
    module = model.body.module
    bindings = (each for found in module.body().code.bindings.values() for each in found)
    for other in (module.class_named(each.target) for each in bindings if each.kind == "class"):
        fields = [name for name, target in related(program, other) if target is model]
        for call in (call for _, name, call in _calls_in(program, other) if name in fields):
            given = dict(call.keywords).get("related_name")
            usual = other.name.lower() + "_set" * (_last(call) == "ForeignKey")
            yield str(given.value) if isinstance(given, syntax.Literal) else usual, other


def _last(expr: syntax.Expr) -> str:
    head = expr.callee if isinstance(expr, syntax.Called) else expr
    return head.parts[-1] if isinstance(head, syntax.Named) else ""


def class_at(program: Program, scope: Function, expr: syntax.Expr | None) -> Class | None:
    """The project's class with which an expression starts, as in `Note.objects.all().reverse()`."""
    expr = expr.callee if isinstance(expr, syntax.Called) else expr
    expr = expr.head if isinstance(expr, syntax.Opaque) else expr
    parts = expr.parts if isinstance(expr, syntax.Named) else ()
    starts = (program.names.resolve(scope, syntax.Named(parts[: at + 1])) for at in range(len(parts)))
    return next((each for each in starts if isinstance(each, Class) and not each.is_stub), None)


def _options(program: Program, cls: Class) -> Class:
    options = program.classes.member(cls, "Meta")
    return options if isinstance(options, Class) else cls


def model_of(program: Program, cls: Class) -> Class | None:
    """Of a form, a serializer, a table or a view."""
    options = _options(program, cls)
    model, query = (program.classes.member(options, name) for name in ("model", "queryset"))
    if isinstance(model, Class):
        return model
    if isinstance(query, Variable) and query.bindings:
        return class_at(program, query.scope, query.bindings[-1].value)
    return _administered(program, cls)


def rows_given(program: Program, function: Function) -> dict[int, Class]:
    """By position, the model of each parameter that is a row, as far as its name or its annotation tells."""
    scope, found = function.parent, {}
    if scope is None or scope.code.kind == "function":
        return {}
    for index, parameter in enumerate(function.code.parameters):
        if parameter.annotation is not None:
            model = class_at(program, scope, parameter.annotation)
        elif parameter.name not in ROW_NAMES:
            model = _named_after(program, function, parameter.name)
            # A `page` may as well be a number, and a `tag` a text.
            if model and Mentions().add(function.code).members.isdisjoint(text_fields(program, model)):
                model = None
        else:
            model = None
        if parameter.name in (*ROW_NAMES, "queryset") or (index == 1 and _is_column(program, function)):
            model = model or _sender(program, scope, function)
            model = model or (model_of(program, function.owner) if index and function.owner else None)
        if model is not None and text_fields(program, model):
            found[index] = model
    return found


def _is_column(program: Program, method: Function) -> bool:
    """Whether an admin page lists it among what it shows of each row."""
    options = ("list_display", "readonly_fields") if method.owner else ()
    members = (method.owner and program.classes.member(method.owner, option) for option in options)
    lists = (each.bindings[-1].value for each in members if isinstance(each, Variable) and each.bindings)
    return any(
        isinstance(each, syntax.Listed) and syntax.Literal(method.name) in each.items for each in lists
    )


def _sender(program: Program, scope: Function, function: Function) -> Class | None:
    """Of the signal that a function receives."""
    calls = (each for each in function.code.decorators if isinstance(each, syntax.Called))
    return next((class_at(program, scope, dict(call.keywords).get("sender")) for call in calls), None)


def _named_after(program: Program, function: Function, name: str) -> Class | None:
    """`blog_post` stands for a `BlogPost` of this module, or of the `models` beside it or above it."""
    title, module = name.title().replace("_", ""), function.module
    homes = (module, *(program.importer.resolve(module, each) for each in (".models", "..models")))
    found = (program.names.member(home, title) for home in homes if home is not None)
    return next((each for each in found if isinstance(each, Class) and not each.is_stub), None)


def _administered(program: Program, cls: Class) -> Class | None:
    """An admin page's model is in its decorator, or else in its name."""
    scope = cls.body.parent
    if scope is None:
        return None
    calls = (each for each in cls.body.code.decorators if isinstance(each, syntax.Called))
    named: list[syntax.Expr] = [a for call in calls if _last(call) == "register" for a in call.arguments[:1]]
    named += [syntax.Named((cls.name.removesuffix("Admin"),))] * cls.name.endswith("Admin")
    return next(filter(None, (class_at(program, scope, each) for each in named)), None)


def editor_of(program: Program, cls: Class) -> Class | None:
    """For a class whose library saves what a client sends: the one that says which fields."""
    member = program.classes.member
    saver = next(
        filter(None, (member(each, "__saves__") for each in (cls, *assumed_bases(program, cls)))), None
    )
    attribute = saver.bindings[-1].value if isinstance(saver, Variable) else None
    if not isinstance(attribute, syntax.Literal):
        return None
    chosen = member(cls, str(attribute.value))
    return chosen if isinstance(chosen, Class) and model_of(program, chosen) else cls


def edited_fields(program: Program, editor: Class | None, model: Class) -> list[str]:
    """Those of the model's text fields that a client can fill in."""
    names = [
        name
        for name, call in text_fields(program, model).items()
        if ("editable", syntax.Literal(False)) not in call.keywords and "choices" not in dict(call.keywords)
    ]
    for option in ("fields", "exclude", "read_only_fields", "readonly_fields") if editor else ():
        member = editor and program.classes.member(_options(program, editor), option)
        listed = member.bindings[-1].value if isinstance(member, Variable) else None
        if isinstance(listed, syntax.Listed):
            names = [name for name in names if (syntax.Literal(name) in listed.items) == (option == "fields")]
    return names
