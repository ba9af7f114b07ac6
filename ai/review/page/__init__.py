"""A review as one HTML page, which loads nothing and runs no script."""
