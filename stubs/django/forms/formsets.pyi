from django.forms import BaseFormSet as BaseFormSet
from django.forms import formset_factory as formset_factory
