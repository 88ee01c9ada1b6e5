from django.db.models import Lookup as Lookup
