slice_name: Life expectancy e0
description: The mean age at death.
viz_type: echarts_timeseries_line
params:
  viz_type: echarts_timeseries_line
  x_axis: date
  metrics:
  - mean_e0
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
uuid: 9c9d42a9-2a2c-568c-9f80-800bb26669cd
dataset_uuid: 4486a82d-cf2a-52a6-92cd-28099bbdf2ad
version: 1.0.0
