slice_name: Median ω beside omega_null. Where they agree, ω is no evidence of a limit
description: Medians of the populations that have both.
viz_type: echarts_timeseries_line
params:
  viz_type: echarts_timeseries_line
  x_axis: date
  metrics:
  - median_omega
  - median_omega_null
  adhoc_filters:
  - clause: WHERE
    expressionType: SIMPLE
    subject: date
    operator: TEMPORAL_RANGE
    comparator: No filter
  - clause: WHERE
    expressionType: SQL
    sqlExpression: omega_status = 'ok' AND omega_null IS NOT NULL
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
  rich_tooltip: true
uuid: 0bac8243-815c-507d-9309-d1472789e895
dataset_uuid: 4486a82d-cf2a-52a6-92cd-28099bbdf2ad
version: 1.0.0
