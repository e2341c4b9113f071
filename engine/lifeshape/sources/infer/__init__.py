"""Step 3: a recipe for a file, from the flags and from guesses. It may try steps 4 and 5."""
