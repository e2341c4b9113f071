dashboard_title: lifeshape
slug: lifeshape
published: true
position:
  DASHBOARD_VERSION_KEY: v2
  ROOT_ID:
    id: ROOT_ID
    type: ROOT
    children:
    - GRID_ID
  GRID_ID:
    id: GRID_ID
    type: GRID
    parents:
    - ROOT_ID
    children:
    - ROW-1
    - ROW-2
    - ROW-3
  ROW-1:
    id: ROW-1
    type: ROW
    parents:
    - ROOT_ID
    - GRID_ID
    children:
    - CHART-alpha
    - CHART-e0
    meta:
      background: BACKGROUND_TRANSPARENT
  CHART-alpha:
    id: CHART-alpha
    type: CHART
    parents:
    - ROOT_ID
    - GRID_ID
    - ROW-1
    children: []
    meta:
      chartId: 1
      uuid: 4befb501-6d8c-5b78-8ae7-e5eb56e21467
      sliceName: Characteristic life α
      width: 6
      height: 48
  CHART-e0:
    id: CHART-e0
    type: CHART
    parents:
    - ROOT_ID
    - GRID_ID
    - ROW-1
    children: []
    meta:
      chartId: 2
      uuid: 9c9d42a9-2a2c-568c-9f80-800bb26669cd
      sliceName: Life expectancy e0
      width: 6
      height: 48
  ROW-2:
    id: ROW-2
    type: ROW
    parents:
    - ROOT_ID
    - GRID_ID
    children:
    - CHART-map
    - CHART-ranking
    meta:
      background: BACKGROUND_TRANSPARENT
  CHART-map:
    id: CHART-map
    type: CHART
    parents:
    - ROOT_ID
    - GRID_ID
    - ROW-2
    children: []
    meta:
      chartId: 3
      uuid: 30e40b27-0806-5ca6-9f3d-cf3f8c15683a
      sliceName: α in the latest year
      width: 7
      height: 48
  CHART-ranking:
    id: CHART-ranking
    type: CHART
    parents:
    - ROOT_ID
    - GRID_ID
    - ROW-2
    children: []
    meta:
      chartId: 4
      uuid: eeabe18a-aa58-589c-a3ba-83dc89cc3bef
      sliceName: Ranking by α
      width: 5
      height: 48
  ROW-3:
    id: ROW-3
    type: ROW
    parents:
    - ROOT_ID
    - GRID_ID
    children:
    - CHART-omega
    meta:
      background: BACKGROUND_TRANSPARENT
  CHART-omega:
    id: CHART-omega
    type: CHART
    parents:
    - ROOT_ID
    - GRID_ID
    - ROW-3
    children: []
    meta:
      chartId: 5
      uuid: 0bac8243-815c-507d-9309-d1472789e895
      sliceName: Median ω beside omega_null. Where they agree, ω is no evidence of a limit
      width: 12
      height: 40
metadata:
  cross_filters_enabled: false
  native_filter_configuration:
  - id: NATIVE_FILTER-sex
    name: Sex
    description: ''
    type: NATIVE_FILTER
    filterType: filter_select
    targets:
    - column:
        name: sex
      datasetUuid: 4486a82d-cf2a-52a6-92cd-28099bbdf2ad
    controlValues:
      multiSelect: false
      enableEmptyFilter: true
    cascadeParentIds: []
    scope:
      rootPath:
      - ROOT_ID
      excluded: []
    defaultDataMask:
      extraFormData:
        filters:
        - col: sex
          op: IN
          val:
          - female
      filterState:
        value:
        - female
        label: female
  - id: NATIVE_FILTER-name
    name: Population
    description: ''
    type: NATIVE_FILTER
    filterType: filter_select
    targets:
    - column:
        name: name
      datasetUuid: 4486a82d-cf2a-52a6-92cd-28099bbdf2ad
    controlValues:
      multiSelect: true
    cascadeParentIds: []
    scope:
      rootPath:
      - ROOT_ID
      excluded: []
    defaultDataMask:
      extraFormData: {}
      filterState: {}
  - id: NATIVE_FILTER-coverage
    name: Coverage
    description: Overlapping populations, such as West Germany, count some people a second time.
    type: NATIVE_FILTER
    filterType: filter_select
    targets:
    - column:
        name: coverage
      datasetUuid: 4486a82d-cf2a-52a6-92cd-28099bbdf2ad
    controlValues:
      multiSelect: true
    cascadeParentIds: []
    scope:
      rootPath:
      - ROOT_ID
      excluded: []
    defaultDataMask:
      extraFormData:
        filters:
        - col: coverage
          op: IN
          val:
          - primary
      filterState:
        value:
        - primary
        label: primary
  - id: NATIVE_FILTER-date
    name: Years
    description: ''
    type: NATIVE_FILTER
    filterType: filter_time
    targets:
    - {}
    controlValues: {}
    cascadeParentIds: []
    scope:
      rootPath:
      - ROOT_ID
      excluded: []
    defaultDataMask:
      extraFormData: {}
      filterState: {}
uuid: 84f0bfd5-b406-5af9-8e35-9f44a9ee447f
version: 1.0.0
