"""Step 2: bytes into sheets of cells, or straight into numbers for HMD's own text."""
