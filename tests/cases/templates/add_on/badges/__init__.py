# flags: --sources public
"""No code of its own renders these templates: the site that installs it does."""
