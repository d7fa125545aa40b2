"""Shows the manual in docs/ inside the app."""
