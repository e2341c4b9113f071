"""Step 1: paths, zips, the download and the sample into files."""
