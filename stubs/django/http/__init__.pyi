from django.http.request import HttpRequest as HttpRequest
from django.http.request import QueryDict as QueryDict
from django.http.response import *
