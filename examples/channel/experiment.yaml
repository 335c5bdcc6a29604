# Each trial draws four of the six users in paths.csv, which make_paths.py wrote.
name: path-list
trials: 10
scenario: {snr_db: 0}
channel:
  id: file
  path: paths.csv
  panel_azimuth_deg: 90    # the users are north of the base station
estimators: [ls, omp, em-turbo-bisvbi]
