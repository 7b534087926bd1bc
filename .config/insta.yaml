# An exercise's snapshots are the book's values, so a failing test must not offer to replace them.
# To review other snapshots: INSTA_UPDATE=new cargo test
behavior:
  update: "no"
