"""Step 4: whose table it is."""
