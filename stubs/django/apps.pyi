from _web import Clean

class _Apps:
    def get_model(self, app_label, model_name=..., require_ready=...) -> Clean: ...
    def get_app_config(self, app_label) -> Clean: ...

apps: _Apps
