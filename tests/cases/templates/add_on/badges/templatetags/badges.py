import json

from django import template

register = template.Library()


@register.inclusion_tag("badges/chart.html")
def chart(points, legend):
    return {"points": json.dumps(points), "legend": legend}
