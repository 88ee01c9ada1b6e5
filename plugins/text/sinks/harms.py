"""For each kind of sink, the texts in which outside data does harm (docs/taint.md).

Each is a verbose pattern, blind to case, for the start of such a text: a position, then a way out of it.
«This» is from outside and ‹this› is the program's own. … is some value that the program inserts, and ¦ is a
stretch of which nothing is known. Plain words, of letters, digits, `_` and `-`, are harmless everywhere.
"""

import re
from typing import NamedTuple


class Harm(NamedTuple):
    # It takes a text that matches any one of these.
    patterns: tuple[str, ...]
    # What may come first: whole words, quotes or tags.
    context: str = ""
    # What needs two of the server's own parsers to disagree, or a lax one.
    doubtful: tuple[str, ...] = ()
    # Whether it is read from its very start. Otherwise, reading starts afresh after each ¦.
    is_anchored: bool = False
    # Whether any text at all is harmless in some positions.
    has_safe_places: bool = False
    # Whether a piece of a text, as `split` gives, is as harmful as the text.
    survives_cuts: bool = False
    # Straight after a ¦, if the position is taken to be another than between words.
    unplaced: str = ""
    # What an example should have in it, if it can: the best comes first.
    clearest: tuple[str, ...] = ()


# It has to break out of either kind of quote.
_OUT_OF_QUOTES = r"""(?= (?:[^']|'')* «'[^']» ) (?= (?:[^"]|"")* «"[^"]» )"""
_QUERY = r"""(?: (?!«\]»)[^'"`\[-] | '[^']*' | "[^"]*" | `[^`]*` | \[(?!‹['"]›)[^\]]*\] | \[(?=‹['"]›)
    | «\]»[^\]]*\] | «-» | ‹-›(?!‹-›) | ‹--[^\n]*\n› )*"""
_SQL = Harm(
    (
        r"""«(?: ; | \w\( | \s(?:or|union)\s\w )»""",
        r"""(?: ‹'›(?:[^']|'')*«'[^']» | ‹"›(?:[^"]|"")*«"[^"]» | ‹`›(?:[^`]|``)*«`[^`]»
            | ‹\[›(?!‹['"]›)(?:[^\]]|\]\])*«\][^\]]» )""",
    ),
    _QUERY,
    unplaced=_OUT_OF_QUOTES,
)
_XPATH = Harm(
    (
        r"""(?: [^'"] | '[^']*' | "[^"]*" )*
            (?: «(?:[|\[\]] | \w\( | \sor\s\w)» | ‹'›[^']*«'» | ‹"›[^"]*«"» )""",
    ),
    unplaced=_OUT_OF_QUOTES,
)

_SHELL_WORDS = r"""(?: [^'"\\] | \\. | '[^']*' | "(?:[^"\\]|\\.)*" )*"""
_EXPANSION = r"«(?: `\w` | \$\(\w\) | \$\{\w\} | \$[a-z] )»"
_COMMAND = rf"(?: «[;|&\n<>]\w» | {_EXPANSION} )"
_SHELL = Harm(
    (
        rf"{_SHELL_WORDS} {_COMMAND}",
        rf"""{_SHELL_WORDS} " (?:[^"\\]|\\.)* {_EXPANSION}""",
        # Quoted as one word, which another shell then runs.
        rf"""(?:.*[\s/])? ‹(?:ba|da|z|k)?sh \s+ (?:-\w+\s+)* -\w*c \s+› (?: '[^']* | "[^"']* ) {_COMMAND}""",
        # As the program's name.
        r"""(?: [^'"]* ‹[;|&]› )? ‹\s*› ['"]? «/\w»""",
    ),
    clearest=(r"«[;`|&\n]\w»", r"«\$\(»"),
)

_PYTHON = r"""(?: [^'"] | '(?:[^'\\]|\\.)*' | "(?:[^"\\]|\\.)*" )*"""
_CODE = Harm(
    (
        r"«(?: [a-z_]\(\) | [a-z_]=\w | \.__\w | import\s\w )»",
        r"""(?: ‹'›(?:[^'\\]|\\.)*«'[^']» | ‹"›(?:[^"\\]|\\.)*«"[^"]» )""",
        r"""‹f› (?: ‹'›[^']* | ‹"›[^"]* ) «\{\w\}»""",
    ),
    _PYTHON,
    unplaced=r"""(?= (?:[^'\\]|\\.)* «'» ) (?= (?:[^"\\]|\\.)* «"» )""",
)

# A text that has one of these is taken for HTML.
HTML_TAG = re.compile(
    r"(?i)<(?:!doctype html|/?(?:a|b|body|br|button|div|em|form|h[1-6]|html|i|iframe|img|input|li|ol"
    r"|option|p|pre|script|section|span|strong|table|td|textarea|th|tr|ul))[\s/>]"
)
_ATTRIBUTES = r"""(?: [^>=] | =\s*(?: "[^"]*" | '[^']*' | [^\s>"'][^\s>]*(?=[\s>]) ) )*"""
_IN_SCRIPT = r"(?: [^<] | <(?!/s) )*"
_PAGE = rf"""(?: [^<] | <(?![a-z]|…) | (?!‹<script›) <(?:[a-z]|…) {_ATTRIBUTES} >
    | ‹<script› [^>]* > {_IN_SCRIPT} </s [^>]* > )*"""
_IN_TAG = rf"(?!‹<script›) ‹<› (?:[a-z]|…) {_ATTRIBUTES}"
_SINGLE, _DOUBLE, _TEMPLATE = (rf"(?: [^{quote}\\\n<] | \\[^<] | \\?<(?!/s) )*" for quote in "'\"`")
# A line's end closes a quote that was none, as in a regular expression.
_SCRIPT = rf"""(?: [^'"`/<] | <(?!/s) | /(?!‹/›) | /‹/› (?:[^\n<]|<(?!/s))* \n
    | '{_SINGLE}(?:'|‹\n›) | "{_DOUBLE}(?:"|‹\n›)
    | `{_TEMPLATE}(?:\n{_TEMPLATE})*` )*"""
_CALL = r"«[a-z_](?:\(\)|`)»"


def _in_handler(outer: str, inner: str, entities: str) -> str:
    """A browser decodes entities before it runs a handler."""
    quoted = rf"""(?: [^"'\\] | \\[^{outer}] )*"""
    return rf"""‹\son\w+={outer}› (?: [^"'] | {inner}{quoted}{inner} )*
        (?: {_CALL} | ‹{inner}›{quoted} «(?:{inner}|{entities})» )"""


_IN_HANDLERS = _in_handler('"', "'", r"&\#x27;|&\#39;") + "|" + _in_handler("'", '"', r"&quot;|&\#34;")
_HTML = Harm(
    (
        r"«<[a-z]»",
        rf"""{_IN_TAG} (?: «\w=»
            | ‹=›\s* (?: ‹"›[^"]*«"» | ‹'›[^']*«'» | (?:[^\s>"'][^\s>]*)? «\w\ \w» )
            | ‹\s(?:href|action|formaction)=› (?: ["'] «\ ?java\t?script:» | «javascript:» )
            | ‹\ssrcdoc=› ["']? «&lt;»
            | {_IN_HANDLERS} )""",
        r"""‹<(?:iframe\s+src|embed\s+src|object\s+data)=› ["']? «javascript:»""",
        rf"""‹<script› [^>]* > (?: {_IN_SCRIPT} «</s» | {_SCRIPT} (?: {_CALL} | ‹'›{_SINGLE}«'»
            | ‹"›{_DOUBLE}«"» | ‹`›{_TEMPLATE}(?:\n{_TEMPLATE})* «(?:`|\$\{{)» ) )""",
        r"""‹<script› [^>]* (?: «"» | ‹\ssrc=› ["']? «data:» )""",
    ),
    _PAGE,
)

# These stand for whatever host or folder the sender likes. A guard that names its own admits none of them.
FOREIGN_NAME, FOREIGN_ADDRESS = "other", "10.0.0.1"
_IN_HOST = r"[^/?\#\\]"
_FOREIGN_HOST = r"""(?: (?:[^/?\#\\@:]*\.)? «other» (?:«-»[\w-]*)?
    \. (?: «test» | ‹[a-z]+› | «(?: com | org | net | app | dev | (?:com?\.)?[a-z]{2} )» )
    | «10\.0\.0\.1» ) (?: :\d+ | :… )?"""
_HOST_ENDS = r"(?: \Z | [/?\#] | … | ¦ )"
# An unknown start may be a scheme, or a scheme and a host.
_UNKNOWN_START = r"(?: (?:…|¦) (?: ‹://› | ‹//› )? )"
_WEB = r"(?: (?:https?|ftp|wss?): | ‹[a-z][\w+.-]*:› )"
_TO_HOST = rf"(?: {_WEB}? // | {_UNKNOWN_START} )"
_ELSEWHERE = rf"{_TO_HOST} (?:{_IN_HOST}*@)? {_FOREIGN_HOST} {_HOST_ENDS}"
_PAST_A_BACKSLASH = rf"{_TO_HOST} {_FOREIGN_HOST} «\\»"
_SSRF = Harm(
    (_ELSEWHERE, r"«file:///other»", rf"{_FOREIGN_HOST} (?:\Z|/)"),
    doubtful=(_PAST_A_BACKSLASH,),
    clearest=(r"\A https?:// .* other\.test", r"\A (?:https?|file): .* other", "other"),
    is_anchored=True,
    has_safe_places=True,
)
_REDIRECT = Harm(
    (_ELSEWHERE, rf"«\ ?» (?: {_WEB}? [/\\]{{2,}} | «http:»/? ) {_FOREIGN_HOST} {_HOST_ENDS}"),
    doubtful=(_PAST_A_BACKSLASH, rf"/ «\t/» {_FOREIGN_HOST} {_HOST_ENDS}"),
    clearest=(
        r"\A (?: // | \ ?//// | https?:/// ) other\.test",
        r"\A [^\\]* other\.test [^\\]* \Z",
        r"other\.test",
        "other",
    ),
    is_anchored=True,
    has_safe_places=True,
)

PARENT_FOLDER = r"(?: .* (?:/|…|¦) )? (?: «\.\.» | ‹\.›«\.» | «\.»‹\.› )"
_PATH = Harm(
    (rf"{PARENT_FOLDER} / [^/]", r"/ «other» (?:\Z|/)"),
    is_anchored=True,
    # It has to climb further than it has come down.
    clearest=(
        r"(?: \A | ‹/› | ¦ ) «\.\.» / | \A / «other»",
        r"(?:\A|‹.›) «[^/]+/\.\./\.\.» /",
        r"«(?:/\.\.){4}» /",
    ),
)

# Outside parentheses it may be a filter or a distinguished name, so it has to do harm in both.
_LDAP = Harm((r"‹\(› .* «[*()]»", r"(?= .* «[*()]» ) (?:[^\\]|\\.)* «[,+]»"), is_anchored=True)

_LINE_BREAK = Harm((r".* «\n»",))
_SIGNS = r""".* «(?: [;|&$`<>()'"\\=/%] | \n. )»"""

HARMS = {
    "sql": _SQL._replace(survives_cuts=True),
    "xpath": _XPATH,
    "shell": _SHELL._replace(survives_cuts=True),
    "option": Harm((r"«-[a-z][\w/]»", r"«--[\w-]+=»"), is_anchored=True, has_safe_places=True),
    "code": _CODE,
    "nosql": _CODE,
    "html": _HTML._replace(survives_cuts=True),
    "xml": Harm((r".* «<»",)),
    "ssrf": _SSRF,
    "redirect": _REDIRECT,
    "path": _PATH,
    "ldap": _LDAP,
    "template": Harm((r".* «\{[{%]»",)),
    "format": Harm((r"(?: [^{] | \{\{ | ‹\{›[^{}]*\} )* «\{[^{]»",)),
    "regex": Harm((r"(?: [^\\] | \\. )* «[*+{(|]»",)),
    "header": _LINE_BREAK,
    "log": _LINE_BREAK,
    "untainted": Harm((_SIGNS,)),
}
# Of a user's own kind nothing is known, so a sentence may do harm there too.
_OTHER_KINDS = Harm((_SIGNS, r".* «(?: [{}\[\]*] | \w\ \w+\ \w )»"))


def of(kind: str) -> Harm:
    return HARMS.get(kind, _OTHER_KINDS)
