slice_name: Ranking by α
description: Each population in its own latest year within the time filter.
viz_type: table
params:
  viz_type: table
  query_mode: aggregate
  groupby:
  - name
  metrics:
  - latest_alpha
  - latest_e0
  - latest_year
  timeseries_limit_metric: latest_alpha
  order_desc: true
  show_cell_bars: false
  page_length: 0
  adhoc_filters:
  - clause: WHERE
    expressionType: SIMPLE
    subject: date
    operator: TEMPORAL_RANGE
    comparator: No filter
  - clause: WHERE
    expressionType: SQL
    sqlExpression: alpha IS NOT NULL
  row_limit: 1000
uuid: eeabe18a-aa58-589c-a3ba-83dc89cc3bef
dataset_uuid: 4486a82d-cf2a-52a6-92cd-28099bbdf2ad
version: 1.0.0
