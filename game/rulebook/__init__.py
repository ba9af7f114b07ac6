"""Rule files: YAML becomes checked, frozen `Rules`, and their patterns become tables for the scorer."""
