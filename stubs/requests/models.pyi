from requests import Request as Request
