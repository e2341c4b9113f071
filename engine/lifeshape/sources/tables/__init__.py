"""Step 5: columns into whole, checked life tables and counts."""
