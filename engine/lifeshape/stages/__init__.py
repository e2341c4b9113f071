"""Polars UDF stages: a batch of tables or groups in, one result table out. No I/O."""
