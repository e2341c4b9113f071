database_name: lifeshape
# Relative to the folder in which Superset starts. An absolute path takes a fourth slash:
# duckdb:////srv/lifeshape/lifeshape.duckdb
sqlalchemy_uri: duckdb:///warehouse/lifeshape.duckdb
# No cache of results, so that charts show a new build at once.
cache_timeout: -1
expose_in_sqllab: true
allow_file_upload: false
extra:
  engine_params:
    connect_args:
      read_only: true
uuid: 561fb539-42ec-5121-a77e-43bc53bc67f4
version: 1.0.0
