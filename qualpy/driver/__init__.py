"""Configuration, file discovery, the cache and worker processes."""
