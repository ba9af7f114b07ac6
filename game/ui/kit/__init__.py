"""A small immediate-mode toolkit. A screen draws itself whole, and names what can be clicked or focused as it goes."""
