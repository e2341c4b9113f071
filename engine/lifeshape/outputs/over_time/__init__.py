"""Figures of change over time: a column of the summaries, or improvement by age."""
