"""The program's templates: found, read and expanded once each, when a call first asks for one."""

import json
import re
from collections.abc import Callable, Collection, Mapping
from functools import cache, partial
from typing import Any, NamedTuple

from qualpy_plugins.text.sinks.harms import HTML_TAG
from qualpy_plugins.text.steps import LOST
from qualpy_plugins.web.templates import folders, pieces, places, sources
from qualpy_plugins.web.templates.configuration import DELIMITERS, Configuration
from qualpy_plugins.web.templates.dialects import ALWAYS, NEVER, Handle, rendered_by
from qualpy_plugins.web.templates.expansion import Expansion
from qualpy_plugins.web.templates.pieces import Budget, Output, TooLarge
from qualpy_plugins.web.templates.sources import Parsed, Template
from qualpy_plugins.web.templates.tree import Malformed

from qualpy.inference.lookup.engine import Engine
from qualpy.ir.code import Site, text_site
from qualpy.program.entities import Function, Module

# In statements, terms and pieces.
_BUDGET = 400_000
_ENGINES_SUFFIX = r"(?:\.(?:j2|jinja2?|tpl|tmpl|template|djhtml|in))?$"
_HTML_NAME = re.compile(rf"(?i)\.(?:x?html?|svg){_ENGINES_SUFFIX}|\.djhtml$")
_VAGUE_NAME = re.compile(rf"(?i)(?:^|/)[^./]*{_ENGINES_SUFFIX}")
_LONGEST_BEFORE = 400
# Stands for all modules. Django finds an application's templates and tags with no import of it.
_EVERYWHERE = ""


class Page(NamedTuple):
    """A template with all that it includes and extends."""

    is_html: bool
    outputs: list[Output]
    # The variables that name other templates.
    asked: tuple[str, ...]
    # What was not checked, and why.
    problems: tuple[tuple[Site | None, str], ...]
    is_django: bool = False
    is_read: bool = True


def is_html_name(name: str) -> bool:
    return _HTML_NAME.search(name) is not None


class Library:
    def __init__(self, engine: Engine, extension: str) -> None:
        self.engine = engine
        self._extension = extension
        self._files = engine.program.files
        self._parse = cache(_parsed)
        self._pages: dict[object, Page | None] = {}
        self._configuration = cache(lambda region: Configuration(engine, self._modules(region)))
        self._roots = cache(self._roots_of)
        self._ordered = cache(lambda region, path: folders.nearest_first(self._roots(region), path))
        self._answers: dict[str, Any] = {}
        # All that it learns from outside the functions' bodies goes through one of these.
        self._questions: dict[str, Callable[..., Any]] = {
            "configuration": lambda region: self._configuration(region).described(),
            "usual roots": lambda: list(folders.usual_roots(self._files, self._paths(_EVERYWHERE)).items()),
            "dialect": lambda key: rendered_by(engine, _function(engine, key)),
            "files": self._files_named,
            "names": lambda folder: list(folders.names_under(self._files, folder)),
            "text": self._files.text,
        }

    def answer(self, question: str) -> Any:
        if question not in self._answers:
            topic, *details = json.loads(question)
            self._answers[question] = self._questions[topic](*details)
            self.engine.consulted[self._extension, question] = None
        return self._answers[question]

    def ask(self, *question: str) -> Any:
        return self.answer(json.dumps(question))

    def _modules(self, region: str) -> list[Module]:
        program = self.engine.program
        if region == _EVERYWHERE:
            return program.modules
        return [
            *map(program.importer.module_at, program.neighbourhood(program.importer.module_at(region)).paths)
        ]

    def _paths(self, region: str) -> list[str]:
        return sorted(module.path for module in self._modules(region) if not module.is_stub)

    def _region(self, handle: Handle, module: Module) -> str:
        paths = self.engine.program.neighbourhood(module).paths
        return _EVERYWHERE if handle.is_django or not paths else paths[0]

    def _roots_of(self, region: str) -> list[folders.Root]:
        named = folders.named_roots(self._files, self._configuration(region).folder_names)
        return [*named, *folders.usual_roots(self._files, self._paths(region))]

    def _files_named(self, region: str, path: str, name: str) -> list[str]:
        return [
            found
            for root in self._ordered(region, path)
            if (found := folders.has_file(self._files, root, name))
        ]

    def configuration(self, handle: Handle, module: Module) -> Configuration:
        region = self._region(handle, module)
        self.ask("configuration", region)
        return self._configuration(region)

    def settled(self, handle: Handle, module: Module) -> Handle:
        """With the options that the program sets elsewhere."""
        configuration = self.configuration(handle, module)
        if handle.escaped is not None:
            return handle._replace(escaped=ALWAYS) if configuration.escapes_later else handle
        options = configuration.options
        escaped = handle.setting("ESCAPED")
        if "autoescape" in options:
            escaped = NEVER if options["autoescape"] is False else ALWAYS
        delimiters = tuple(
            (name, value) for name in DELIMITERS if isinstance(value := options.get(name), str)
        )
        return handle._replace(escaped=escaped, delimiters=handle.delimiters or delimiters)

    def page(
        self,
        handle: Handle,
        module: Module,
        is_sent: bool,
        known: Mapping[str, tuple[str, ...]],
        path: str = "",
    ) -> Page | None:
        """None if it isn't found. `is_sent`: as HTML, whatever it looks like. `path` saves the search."""
        region = self._region(handle, module)
        key = (handle, region, module.path.rpartition("/")[0], is_sent, tuple(known.items()), path)
        if key not in self._pages:
            problems: dict[tuple[Site | None, str], None] = {}
            find = partial(self._find, handle, region, module.path, problems)
            if handle.text is not None or path:
                template = self._template(handle, problems, handle.name or "", path or None, handle.text)
            else:
                template = find(handle.name) if handle.name else None
            self._pages[key] = None
            if template is not None:
                budget = Budget(_BUDGET)
                expansion = Expansion(find, self.configuration(handle, module), known, budget)
                try:
                    is_html, outputs = _laid_out(template.name, expansion.of(template), is_sent, budget)
                    self._pages[key] = Page(
                        is_html, outputs, tuple(expansion.asked), tuple(problems), template.is_django
                    )
                except (TooLarge, RecursionError):
                    problems[template.site((0, 0)), "its includes and macros multiply too far"] = None
            if problems and self._pages[key] is None:
                self._pages[key] = Page(False, [], (), tuple(problems), is_read=False)
        return self._pages[key]

    def _find(
        self,
        handle: Handle,
        region: str,
        caller: str,
        problems: dict[tuple[Site | None, str], None],
        name: str,
        skipped: Collection[str | None] = (),
    ) -> Template | None:
        if (text := self._configuration(region).texts.get(name)) is not None:
            return self._template(handle, problems, name, None, text)
        paths = (path for path in self.ask("files", region, caller, name) if path not in skipped)
        return next((self._template(handle, problems, name, path, None) for path in paths), None)

    def _template(
        self,
        handle: Handle,
        problems: dict[tuple[Site | None, str], None],
        name: str,
        path: str | None,
        text: str | None,
    ) -> Template | None:
        text = self.ask("text", path) if path else text
        parsed = self._parse(text, path or name, handle.is_django, handle.delimiters)
        if isinstance(parsed, Parsed):
            return Template(name, path, parsed, handle.escapes(name))
        problems[text_site(path, parsed.offset, parsed.offset) if path else None, str(parsed)] = None
        return None


def _function(engine: Engine, key: str) -> Function | None:
    """An earlier run may ask for one that has gone."""
    path, _, name = key.rpartition(":")
    module = engine.program.importer.module_at(path)
    return module.body(name) if name in module.code.functions else None


def _parsed(
    text: str | None, path: str, is_django: bool, delimiters: sources.Delimiters
) -> Parsed | Malformed:
    try:
        return (
            Malformed("it can't be read", 0)
            if text is None
            else sources.parse(text, path, is_django, delimiters)
        )
    except Malformed as error:
        return Malformed(str(error), error.offset)


def _laid_out(name: str, expanded: pieces.Pieces, is_sent: bool, budget: Budget) -> tuple[bool, list[Output]]:
    is_html = is_sent or is_html_name(name)
    if not is_html and _VAGUE_NAME.search(name):
        is_html = any(map(HTML_TAG.search, pieces.own_texts(expanded, budget)))
    return is_html, pieces.outputs(expanded, places.after if is_html else _text_after, budget)


def _text_after(before: str, text: str) -> str:
    whole = before + text
    return whole if len(whole) <= _LONGEST_BEFORE else LOST + whole[-_LONGEST_BEFORE:].partition("\n")[2]
