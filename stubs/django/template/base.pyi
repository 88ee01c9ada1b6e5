from django.template import Template as Template
