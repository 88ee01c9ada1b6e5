# How programs read their arguments, for parameters marked `Command` (docs/modelling.md).
# Each constant but `operands` and `fed` is a pattern that a whole word must match.

class Shell:
    name = r"(ba|da|z|k|a|c|tc|fi)?sh|cmd|powershell|pwsh"
    valued = r"[-+][oO]|-[a-z]*o|(?i:-ExecutionPolicy|-WindowStyle)|--rcfile"
    switches = r"/\w(:\w+)?"
    shell = r"-[a-z]*c|--command|(?i:/[ck]|-(encoded)?command)"
    operands = "script"
    fed = "shell"

class Eval:
    name = r"eval"
    operands = "shell"

class Python:
    name = r"python[\d.]*|pypy[\d.]*|py"
    valued = r"-[WX]"
    code = r"-[A-Za-z]*[cm]"
    operands = "script"
    fed = "code"

class Interpreter:
    name = r"node(js)?|perl|ruby|lua|Rscript|osascript|bun"
    code = r"-[a-z]*[eE]|-p|--eval|--print"
    operands = "script"
    fed = "code"

class Php:
    name = r"php[\d.]*"
    valued = r"-d"
    code = r"-r"
    operands = "script"
    fed = "code"

class Awk:
    name = r"[gmn]?awk"
    valued = r"-[Fv]"
    path = r"-f"
    operands = "code any"

# GNU sed's scripts can run commands and write files.
class Sed:
    name = r"g?sed"
    code = r"-[nrE]*e|--expression"
    path = r"-f"
    operands = "code option"

class Launcher:
    name = r"env|nice|ionice|nohup|setsid|stdbuf|time|busybox|xargs|xvfb-run|sudo|doas|exec"
    valued = r"-[cgnuCIP]|--user|--chdir|--unset"
    switches = r"\w+=.*"
    shell = r"--split-string"
    operands = "command"

class LauncherWithOperand:
    name = r"timeout|chroot|flock|taskset|gosu"
    valued = r"-[ksw]"
    shell = r"-c"
    operands = "any command"

class Su:
    name = r"su|runuser"
    valued = r"-[gsu]"
    shell = r"-l?c|--command"
    operands = "option"

# What follows the host is joined, and run by a shell there.
class Ssh:
    name = r"ssh"
    valued = r"-[bcDeiJlLmpRSW]"
    shell = r"-o"
    path = r"-[EF]"
    operands = "option shell"

class Copier:
    name = r"scp|sftp|rsync"
    valued = r"-[iPJ]|--(exclude|include|port|timeout|bwlimit|chmod|chown)"
    shell = r"-e|--rsh|--rsync-path"
    operands = "option"

class Git:
    name = r"git"
    verbs = r"clone|checkout|ls-remote|rev-parse|submodule"
    valued = (
        r"-[CFGSbBmno]|-am|--(git-dir|work-tree|branch|depth|origin|message|author|date|format|pretty|grep"
        r"|since|until|after|before|max-count|skip|reference|filter|contains|points-at|sort|prefix|file)"
    )
    shell = r"--(upload-pack|receive-pack|exec)"
    path = r"--output"
    operands = "option"

class OtherVersionControl:
    name = r"hg|svn|bzr|cvs|p4"
    valued = r"-[Rbmru]|--(cwd|repository|rev|revision|branch|message|user|username|password|template)"
    operands = "option"

class Tar:
    name = r"(g|bsd)?tar"
    valued = r"-?[acxtzjJvp]*f|-[CTX]|--(file|directory|exclude|strip-components)"
    shell = r"-I|--(use-compress-program|to-command|checkpoint-action)"
    operands = "option"

class Zip:
    name = r"zip"
    valued = r"-[Pxi]"
    shell = r"-TT|--unzip-command"
    operands = "option"

class Curl:
    name = r"curl"
    valued = (
        r"-[sSLfkv]*[AbdeFHmuwXx]|--(data(-\w+)?|json|form(-string)?|header|user(-agent)?|request|cookie|url"
        r"|referer|max-time|connect-timeout|retry|proxy|resolve|write-out|cacert|cert|key)"
    )
    path = r"-[sSLfkv]*[oKT]|--(output|config|upload-file)"
    operands = "option"

class Wget:
    name = r"wget"
    valued = r"-[tTU]|--(header|user|password|user-agent|post-data|timeout|tries)"
    path = r"-q?[OPio]|--(output-document|directory-prefix|post-file)"
    operands = "option"

# It has no `--`, and each test takes the next word.
class Find:
    name = r"find"
    valued = r"-(i?(name|path|regex|wholename)|type|user|group|size|perm|[acm](time|min)|newer|m(ax|in)depth)"
    command = r"-(exec|execdir|ok)"
    operands = "option"

class Installer:
    name = r"pip[\d.]*|pipx|p?npm|yarn|apt(-get)?"
    valued = r"-[ciprt]|--(index-url|extra-index-url|target|prefix|registry)"
    operands = "option"

# They install, or with `run` start a command in an environment.
class Environments:
    name = r"uv|poetry|pdm|conda|(micro)?mamba"
    valued = r"-[Ccinpr]|--((extra-)?index(-url)?|python|project|directory|name|prefix|channel|target)"
    command = r"run"
    operands = "option"

# It fetches the package that its first operand names, and runs it.
class PackageRunner:
    name = r"npx|uvx|bunx"
    valued = r"--python"
    shell = r"-p|--(package|from|with)"
    operands = "shell any"

class Searcher:
    name = r"rg|ag|fd(find)?"
    valued = r"-[ABCegmtT]|--(glob|type|regexp|max-count|context|color)"
    shell = r"--pre|--pager"
    operands = "option"

class Cluster:
    name = r"kubectl|helm"
    valued = r"-[clno]|--(namespace|context|container|selector|output|tail|since|version|set)"
    path = r"-f|--(filename|values|kubeconfig)"
    operands = "option"

class Make:
    name = r"g?make"
    valued = r"-[Cj]"
    path = r"-f"
    operands = "option"

class Sort:
    name = r"sort"
    valued = r"-[ktST]"
    path = r"-o|--output"
    operands = "option"

class Scanner:
    name = r"nmap"
    valued = r"-[ep]|--(top-ports|host-timeout|exclude)"
    path = r"-o[NXGA]|-iL"
    code = r"--script"
    operands = "option"

class Converter:
    name = r"pandoc|wkhtmlto(pdf|image)"
    valued = r"-[ftsMV]|--(from|to|metadata|variable|title|page-size|orientation|encoding|width|height)"
    path = r"-o|--output"
    shell = r"-F|--(filter|lua-filter|pdf-engine)"
    operands = "option"

class Downloader:
    name = r"youtube[-_]dl|yt[-_]dlp"
    valued = r"-[fup]|--(format|audio-format|audio-quality|merge-output-format|proxy|cookies|sub-langs?)"
    path = r"-[oP]|--output"
    shell = r"--exec"
    operands = "option"

class Psql:
    name = r"psql"
    valued = r"-[dhpUv]|--(dbname|host|port|username)"
    sql = r"-[tAq]*c|--command"
    path = r"-[fo]"
    operands = "option"
    fed = "sql"

class Mysql:
    name = r"mysql|mariadb"
    valued = r"-[DhPu]|--(database|host|port|user)"
    sql = r"-[BNs]*e|--execute"
    operands = "option"
    fed = "sql"

class Sqlite:
    name = r"sqlite3"
    valued = r"-(separator|nullvalue)"
    sql = r"-cmd"
    operands = "path sql"
    fed = "sql"

class Adb:
    name = r"adb"
    valued = r"-[stHP]"
    shell = r"shell|exec-out"

class Dbt:
    name = r"dbt"
    valued = r"--(vars|inline|selector|state|sample|target|limit|args)"
    path = r"--((profiles|project)-dir|(log|target)-path)"
    operands = "option"
