# The snapshots are the book's values, so a failing test must not offer to replace them.
behavior:
  update: "no"
