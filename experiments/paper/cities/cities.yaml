# Real geometry: nine base stations in three ray-traced cities. The data are not shipped; see ../README.md.
name: cities
trials: 270
scenario: {snr_db: 10, pilots_per_user: 32}
# Every station has users towards -y.
channel: {id: file, path: cities-data, panel_azimuth_deg: -90, equal_power: true}
estimators: [marginal-ml, em-turbo-bisvbi, nothing]
