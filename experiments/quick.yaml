# A first look: EM-Turbo-BiSVBI against its printed form, on the standard scene.
# Few trials keep this quick and its intervals wide; add --trials 100 for figures to quote.
name: quick
trials: 6
sweep:
  snr_db: [-10, -5, 0, 5]
estimators:
  - em-turbo-bisvbi
  - {id: em-turbo-bisvbi, label: published, variant: published}
