"""Files, archives and downloads in; checked tables out. `read.py` tells the whole way."""
