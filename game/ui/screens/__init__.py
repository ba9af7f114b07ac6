"""The screens around the table: menus, settings and references."""
