from django.forms import BaseInlineFormSet as BaseInlineFormSet
from django.forms import BaseModelForm as BaseModelForm
from django.forms import BaseModelFormSet as BaseModelFormSet
from django.forms import ModelForm as ModelForm
from django.forms import inlineformset_factory as inlineformset_factory
from django.forms import modelform_factory as modelform_factory
from django.forms import modelformset_factory as modelformset_factory
