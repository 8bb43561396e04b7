"""What people type, turned into values of `webapp.arma`. Start at `panels`.

Text becomes tokens (`scanner`), then a tree (`parser`), then a value (`evaluator` and its
subclasses). Nothing in it is ever run as code.
"""
