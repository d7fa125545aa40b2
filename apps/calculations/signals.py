from django.dispatch import Signal

# Sent with `revisions`, the new rows, inside the transaction that saves them.
revisions_saved = Signal()
