# More users in more noise, where sharing the support should help most.
name: users
trials: 100
scenario: {users: 8, snr_db: -10}
estimators:
  - em-turbo-bisvbi
  - em-turbo-bisvbi-iid
