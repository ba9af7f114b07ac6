"""The guided first hand, for someone who has never played."""
