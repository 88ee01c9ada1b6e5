from _web import Input

class RequestParser:
    def parse_args(self, *args, **kwargs) -> Input: ...
