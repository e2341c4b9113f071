table_name: period_summary
schema: main
description: One row per population, sex and year.
main_dttm_col: date
columns:
- column_name: date
  type: DATE
  verbose_name: Year
  groupby: true
  filterable: true
  is_dttm: true
- column_name: year
  type: INTEGER
  verbose_name: Year, as a number
  groupby: true
  filterable: true
- column_name: population
  type: VARCHAR
  verbose_name: Code
  groupby: true
  filterable: true
- column_name: name
  type: VARCHAR
  verbose_name: Population
  groupby: true
  filterable: true
- column_name: iso3
  type: VARCHAR
  verbose_name: ISO code
  groupby: true
  filterable: true
- column_name: sex
  type: VARCHAR
  verbose_name: Sex
  groupby: true
  filterable: true
- column_name: is_primary
  type: BOOLEAN
  verbose_name: Primary
  groupby: true
  filterable: true
- column_name: coverage
  type: VARCHAR
  verbose_name: Coverage
  groupby: true
  filterable: true
  expression: CASE WHEN is_primary THEN 'primary' ELSE 'overlapping' END
- column_name: alpha
  type: DOUBLE
  verbose_name: α
  groupby: true
  filterable: true
- column_name: e0
  type: DOUBLE
  verbose_name: e0
  groupby: true
  filterable: true
- column_name: omega
  type: DOUBLE
  verbose_name: ω
  groupby: true
  filterable: true
- column_name: omega_null
  type: DOUBLE
  verbose_name: ω with no limit
  groupby: true
  filterable: true
- column_name: omega_status
  type: VARCHAR
  verbose_name: Status of ω
  groupby: true
  filterable: true
metrics:
- metric_name: mean_alpha
  verbose_name: α
  expression: avg(alpha)
  d3format: .2f
- metric_name: mean_e0
  verbose_name: e0
  expression: avg(e0)
  d3format: .2f
- metric_name: latest_alpha
  verbose_name: α
  expression: (array_agg(alpha ORDER BY year DESC))[1]
  d3format: .2f
- metric_name: latest_e0
  verbose_name: e0
  expression: (array_agg(e0 ORDER BY year DESC))[1]
  d3format: .2f
- metric_name: latest_year
  verbose_name: Latest year
  expression: max(year)
  d3format: d
- metric_name: median_omega
  verbose_name: ω
  expression: percentile_cont(0.5) WITHIN GROUP (ORDER BY omega)
  d3format: .2f
- metric_name: median_omega_null
  verbose_name: 'omega_null: the same fit to a curve with no limit'
  expression: percentile_cont(0.5) WITHIN GROUP (ORDER BY omega_null)
  d3format: .2f
uuid: 4486a82d-cf2a-52a6-92cd-28099bbdf2ad
database_uuid: 561fb539-42ec-5121-a77e-43bc53bc67f4
version: 1.0.0
