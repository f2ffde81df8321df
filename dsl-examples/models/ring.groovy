// Cars on a ring road, each of which tends to the speed that suits its gap: the optimal-velocity model of Bando and others (1995).
model('ring') {
    parameters cars: 100, headway: 2, a: 1.2, sigma: 0.1
    index 'i', size: cars, wrap: true

    state 'gap', over: i, initial: headway
    state 'v', over: i, initial: tanh(headway - 2) + tanh(2)
    drift gap: v[i + 1] - v, v: a * (tanh(gap - 2) + tanh(2) - v)
    noise on: v, intensity: sigma

    define meanSpeed: average(v, over: i)
    define spread: average((v - meanSpeed)**2, over: i)
    define density: 1 / headway, flow: meanSpeed / headway
}
