"""The local page: a thin layer over the parts, their drawings and their writers."""
