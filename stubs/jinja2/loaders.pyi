from jinja2 import DictLoader as DictLoader
from jinja2 import FileSystemLoader as FileSystemLoader
