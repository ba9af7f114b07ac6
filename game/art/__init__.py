"""Our artwork as SVG markup, which the window turns into pixels and a page holds as it is."""
