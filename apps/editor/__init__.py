"""The editor: a form on one side and the live sheet on the other."""
