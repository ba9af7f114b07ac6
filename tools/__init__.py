"""Commands for those who work on Sparrow. They are not shipped."""
