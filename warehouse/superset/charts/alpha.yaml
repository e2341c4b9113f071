slice_name: Characteristic life α
description: The age to which 37 % survive.
viz_type: echarts_timeseries_line
params:
  viz_type: echarts_timeseries_line
  x_axis: date
  metrics:
  - mean_alpha
  adhoc_filters:
  - clause: WHERE
    expressionType: SIMPLE
    subject: date
    operator: TEMPORAL_RANGE
    comparator: No filter
  row_limit: 50000
  x_axis_time_format: '%Y'
  tooltipTimeFormat: '%Y'
  y_axis_format: .2~f
  y_axis_title: Years
  y_axis_title_margin: 40
  y_axis_title_position: Left
  truncateYAxis: true
  show_legend: true
  legendType: scroll
  rich_tooltip: false
  groupby:
  - name
uuid: 4befb501-6d8c-5b78-8ae7-e5eb56e21467
dataset_uuid: 4486a82d-cf2a-52a6-92cd-28099bbdf2ad
version: 1.0.0
