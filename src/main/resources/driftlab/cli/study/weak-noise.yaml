# A scenario is a script and the values that differ. Give its results a folder of their own:
#   driftlab run weak-noise.yaml --out results/weak-noise
script: fundamental-diagram.groovy
set:
  sigma: 0.5
