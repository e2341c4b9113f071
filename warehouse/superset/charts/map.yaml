slice_name: α in the latest year
description: Each country in its own latest year within the time filter.
viz_type: world_map
params:
  viz_type: world_map
  entity: iso3
  country_fieldtype: cca3
  metric: latest_alpha
  color_by: metric
  linear_color_scheme: schemeBlues
  show_bubbles: false
  y_axis_format: .2f
  adhoc_filters:
  - clause: WHERE
    expressionType: SIMPLE
    subject: date
    operator: TEMPORAL_RANGE
    comparator: No filter
  - clause: WHERE
    expressionType: SQL
    sqlExpression: iso3 IS NOT NULL AND alpha IS NOT NULL
  row_limit: 1000
uuid: 30e40b27-0806-5ca6-9f3d-cf3f8c15683a
dataset_uuid: 4486a82d-cf2a-52a6-92cd-28099bbdf2ad
version: 1.0.0
