"""Step 4: the cells that a recipe points to, as labels and numbers."""
