from _web import Clean
from django.db.models import Manager, Model

class ContentTypeManager(Manager):
    def get_for_model(self, model, for_concrete_model=...) -> Clean: ...
    def get_for_id(self, id) -> Clean: ...
    def get_by_natural_key(self, app_label, model) -> Clean: ...

class ContentType(Model):
    objects: ContentTypeManager
