"""Library knowledge as .pyi files. The checker reads them; nothing imports them."""
