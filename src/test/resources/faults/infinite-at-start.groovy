// right: x(1) is normal with mean 2 and sd 0.5; or a message that the noise is infinite at t = 0
model('m') { parameters a: 0.7, m: 2, s: 0.5
  state 'x', initial: normal(0, 1)
  define va: (1 - t)**2 + t**2 * s**2
  define vel: m + (t * s**2 - (1 - t)) / va * (x - t * m)
  define sig: a * sqrt((1 - t) / t)
  drift x: vel - sig**2 / 2 * (x - t * m) / va
  noise on: x, intensity: sig }
experiment('e') { model 'm'; paths 10000; time until: 1, step: 0.01
  measure end: last(x) }
