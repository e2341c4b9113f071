"""What a refusal adds to its causes: what was seen, and flags that were tried and help."""
