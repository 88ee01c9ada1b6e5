from yaml import BaseLoader as BaseLoader
from yaml import SafeLoader as SafeLoader
