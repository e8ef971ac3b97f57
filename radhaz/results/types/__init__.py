"""The results as frozen values. Their fields are the JSON's, in its order, and the templates' variables.

A field that came after the first release has a default or a migration, so that saved results still open.
"""
