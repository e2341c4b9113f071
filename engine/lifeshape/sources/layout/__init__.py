"""Step 3: cells into blocks of typed columns, each under its title."""
