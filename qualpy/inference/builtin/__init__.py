"""The operations that stubs name with `@operation`."""
