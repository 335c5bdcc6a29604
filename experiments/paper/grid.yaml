# The subspace inverse against the exact one as the grid grows, for the same number of iterations.
# A label ends in the number of unknowns. The exact inverse is too slow for the last grid, and for many trials.
name: grid
trials: 3
warm_up: 100
estimators:
  - &subspace {id: em-turbo-bisvbi, label: subspace-516, iterations: 10, tolerance: 0, coarse: &small {id: uniform-grid, columns: 8, rows: 8, ranges: 2}}
  - &exact {id: em-turbo-bivbi, label: exact-516, iterations: 10, tolerance: 0, coarse: *small}
  - {<<: *subspace, label: subspace-1028, coarse: &medium {id: uniform-grid, columns: 16, rows: 8, ranges: 2}}
  - {<<: *exact, label: exact-1028, coarse: *medium}
  - {<<: *subspace, label: subspace-2052, coarse: &large {id: uniform-grid, columns: 16, rows: 16, ranges: 2}}
  - {<<: *exact, label: exact-2052, coarse: *large}
  - {<<: *subspace, label: subspace-10244, coarse: {id: uniform-grid, columns: 16, rows: 16, ranges: 10}}
