"""Step 5: labels and numbers into whole, checked life tables and counts."""
