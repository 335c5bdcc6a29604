# Joint estimation and ST-MUSIC with few pilots, on the channel of uma-shared.yaml.
name: uma-shared-pilots
trials: 100
scenario: {pilots_per_user: 2}
channel: {id: 3gpp-uma, condition: los, clusters: shared}
estimators:
  - em-turbo-bisvbi
  - two-stage
  - st-music
