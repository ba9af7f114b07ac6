"""The lab: any position, judged by every advisor side by side."""
