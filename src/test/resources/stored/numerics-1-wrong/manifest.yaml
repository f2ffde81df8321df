format: 1
driftlab: 0.1.0
numerics: 1
name: negative-queue-ode
file: sources/negative-queue-ode.groovy
overrides: []
plan:
  model: negative-queue-ode
  seed: 1
  points: 1
  states:
    q1:
      initial: 1
      within: 0 to infinity
      boundary: reflect
      drift: -1
    q2:
      initial: 1
      within: 0 to infinity
      boundary: reflect
      drift: 0.5
  scheme: bounded-euler
  schemeReason: "chosen because paths can reach a bound, where no higher order would hold"
  until: 10
  step: 0.01
  paths: 1
  measures:
    b: last(q2)
outcome:
  paths: 1
  failedPaths: 0
  boundaryRuleUses:
    q1: 901
  notes:
    - "The rule 'reflect' on q1, q2 acted 901 times."
exactColumns: []
sources:
  sources/negative-queue-ode.groovy: 9dbc3ae49824c9fda3bd2a2e72cb0c36711d6c739f03af69993975208c8404ea
tables:
  summary.csv: 84059f8263736007d598e5146002012bd05ef75c46eec146e0318b58f592bfb4
views:
  report.html: 3026325cd1716f123e9d0fa45e2a7a164cb64f001842709578ff8a9768b9de65
