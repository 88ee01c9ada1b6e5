from cms.plugin_base import CMSPluginBase

from .models import Post


class Teaser(CMSPluginBase):
    model = Post
    render_template = "blog/teaser.html"
