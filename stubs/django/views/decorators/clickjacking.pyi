from django.views.decorators import _decorate

xframe_options_deny = xframe_options_exempt = xframe_options_sameorigin = _decorate
