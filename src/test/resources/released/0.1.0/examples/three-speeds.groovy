// The fold model with a middle speed. Vehicles speed up on their own, and slow down behind slower ones.
model('three-speeds') {
    parameters c1: 1, c2: 3, sigma: 1, N: 100, Nmax: 200
    require N < Nmax, 'the section holds fewer than Nmax vehicles'
    define alpha: 1 / (Nmax - N)

    state 'slow', within: [0, N], initial: uniform(0.1, 0.4) * N
    state 'middle', within: [0, N], initial: uniform(0.1, 0.4) * N
    state 'fast', within: [0, N], initial: N - slow - middle

    transition 'pullAway', from: slow, to: middle, rate: c1 * slow
    transition 'speedUp', from: middle, to: fast, rate: c1 * middle
    transition 'easeOff', from: fast, to: middle, rate: c2 * alpha * fast * middle
    transition 'brake', from: middle, to: slow, rate: c2 * alpha * middle * slow
    noise on: c2, intensity: sigma

    define q: 10 * slow + 35 * middle + 60 * fast
}

experiment('three-speeds') {
    model 'three-speeds'
    sweep N: (5..150).step(5)
    paths 100
    time until: 30, step: 0.005

    measure flow: last(q), lost: maximum(abs(slow + middle + fast - N))
    expect lost < 1e-10, 'no vehicle is lost'

    output {
        figure('flow-density', x: 'density', y: 'flow') {
            points x: N, y: flow, color: 'grey'
            line x: N, y: equilibrium(q), label: 'deterministic'
            line x: N, y: mean(flow), label: 'stochastic mean'
        }
    }
}
