"""One module a method: its worksheet schema and its model. `registry` lists them."""
