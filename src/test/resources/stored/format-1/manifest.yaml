format: 1
driftlab: 0.1.0
numerics: 1
name: format-1
file: sources/stored.yaml
overrides:
  - --seed 11
plan:
  model: growth
  seed: 11
  points: 2
  varied:
    r: "1, 2"
  variants:
    Itô:
      parameters:
        σ: 0.3
      states:
        x:
          initial: "uniform(0.2, 0.4)"
          within: 0 to infinity
          drift: r * x * (1 - x)
          diffusion:
            dW(1): σ * x
      scheme: splitting
      schemeReason: chosen because it keeps the declared domain at any step
      until: 2
      step: 0.02
      paths: 60
      measures:
        end: last(x)
        half: firstTime(x > 0.5)
      records:
        x: x
      every: 0.5
      keep: 1
    Stratonovich:
      parameters:
        σ: 0.3
      states:
        x:
          initial: "uniform(0.2, 0.4)"
          within: 0 to infinity
          drift: r * x * (1 - x) + 0.5 * σ**2 * x
          diffusion:
            dW(1): σ * x
      scheme: splitting
      schemeReason: chosen because it keeps the declared domain at any step
      until: 2
      step: 0.02
      paths: 60
      measures:
        end: last(x)
        half: firstTime(x > 0.5)
      records:
        x: x
      every: 0.5
      keep: 1
  derived:
    median: "quantile(end, 0.5)"
    longRun: stationaryMean(x)
  overall:
    typical: mean(longRun)
outcome:
  variants:
    Itô:
      paths: 120
      failedPaths: 0
    Stratonovich:
      paths: 120
      failedPaths: 0
  expectations:
    - mean(end) > 0.5 (held at 4 points)
  notes:
    - "half is missing on 3 paths in variant 'Itô', where its event did not happen in time. Its statistics are those of the other paths."
    - "half is missing on 1 path in variant 'Stratonovich', where its event did not happen in time. Its statistics are those of the other paths."
exactColumns:
  - longRun
  - typical
sources:
  sources/models/growth.groovy: 71b2990ef5fc00a56fffe26a7c0186076354d0fd038dfd86cf479dc63e302e23
  sources/stored.groovy: 720f0718041d1c22c0415521ba13515b4d8a306683717263d81c897e73f89ff1
  sources/stored.yaml: 4fd66ef606ae171f287a525d8ca9d6b08f498c09fd5f52f1e432efac19fb1e98
tables:
  overall.csv: c6e90c6d4dcda1d3425780f534e68f07ad92e22fef1b0bfa5a0d2f9798a0d2e7
  paths.csv: d545467d9bffce14aab574efe89504c772425cc6508e06d143da9e979de3be28
  series.csv: 1518849717197958bc19c0ef689c6269cdca20c003f8eab4b3bbbad3db308d19
  summary.csv: 5d10196b71a0a577dadc6cfb9e005f05753a6f57dee87903bd0a7e9b1d246b29
  trajectories.csv: f1cac9b30f2dfde4a62d788fe9bf8f3f4064513ce1ec5b8bd44c7df2529ca7b4
views:
  figures/end.svg: 548bae6d9e2b630758fa46c1b1db45ebb0e92d0e9fc806c57ed228d177146f74
  report.html: 34ddc3cc74e73fae4c35f84b4a3bf5c31df45ab51da22a2d0bf509ba45238c4f
