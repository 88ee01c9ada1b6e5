from django.views.decorators import _decorate

csrf_exempt = csrf_protect = ensure_csrf_cookie = requires_csrf_token = _decorate
