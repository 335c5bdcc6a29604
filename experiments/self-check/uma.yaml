trials: 2
channel: 3gpp-uma
sweep: {snr_db: [0, 10], channel.condition: [los, nlos]}
estimators: [em-turbo-bisvbi, em-turbo-bisvbi-iid, two-stage, omp, marginal-ml, lmmse, perfect-csi]
