// The peers in ../peers solve the same three problems, with the same steps.
include '../../../dsl-examples/models/fold.groovy'
include '../../../dsl-examples/models/ring.groovy'

model('heston') {
    parameters r: 0.05, kappa: 2, theta: 0.04, xi: 0.3, rho: -0.7
    state 'S', initial: 100
    state 'V', within: [0, infinity], initial: theta
    drift S: r * S, V: kappa * (theta - V)
    noise on: S, intensity: sqrt(V) * S, source: 'price'
    noise on: V, intensity: xi * sqrt(V), source: 'variance'
    correlate 'price', 'variance', rho
    boundary V: 'truncate'
}

// Twenty species in a chain: the first is made, each turns into the next, and the last decays.
model('chain') {
    parameters supply: 200, k: 1
    def x = (1..20).collect { i -> state "x$i", within: [0, infinity], initial: 100 }
    noise on: transition('make', to: x[0], rate: supply)
    for (i in 0..18) {
        noise on: transition("turn$i", from: x[i], to: x[i + 1], rate: k * x[i])
    }
    noise on: transition('decay', from: x[19], rate: k * x[19])
    (1..20).each { i -> boundary "x$i": 'truncate' }
}

def fold = { name, method, points, count, until ->
    experiment(name) {
        model 'fold'
        sweep v1: 1..points
        initial n1: 50
        paths count
        time until: until, step: 0.001
        scheme method
        measure answer: last(n1)
    }
}
fold('fold', 'euler', 1, 10_240, 10)
fold('fold-default', 'auto', 1, 10_240, 10)
fold('fold-few-paths', 'euler', 5000, 20, 5)
fold('fold-many-paths', 'euler', 1, 100_000, 5)

// Next to nothing but the normal draws.
model('brownian') {
    state 'x', initial: 0
    noise on: x, intensity: 1
}

experiment('brownian') {
    model 'brownian'
    paths 10_240
    time until: 10, step: 0.001
    scheme 'euler'
    measure answer: last(x)
}

experiment('heston') {
    model 'heston'
    paths 102_400
    time until: 1, step: 0.002
    scheme 'euler'
    measure answer: last(max(S - 100, 0))
}

experiment('chain') {
    model 'chain'
    paths 10_240
    time until: 5, step: 0.01
    scheme 'euler'
    measure answer: last(x5)
}

// The bias of the stationary variance at N = 100, whose exact mean and variance these are.
[euler: 0.002, auto: 0.025].each { method, size ->
    experiment("bias-$method") {
        model 'fold'
        initial n1: 64
        paths 4096
        time until: 260, step: size
        scheme method
        measure answer: timeAverage((n1 - 64.28571429)**2, from: 10) / 153.0612245
        derive bias: stepError(answer)
    }
}

// One job, and the same with ten times as much of one thing.
[base: [1000, 100, 1], paths: [1000, 1000, 1], steps: [1000, 100, 10], points: [10_000, 100, 1]].each { name, sizes ->
    experiment("scale-$name") {
        model 'fold'
        sweep N: linspace(60, 150, sizes[0])
        paths sizes[1]
        time until: sizes[2], step: 0.001
        measure answer: last(n1)
    }
}

experiment('many-points') {
    model 'fold'
    sweep N: linspace(60, 150, 100_000)
    paths 20
    time until: 1, step: 0.005
    measure answer: last(n1)
}

[ring: [1024, 100, 'auto'], 'ring-heun': [1024, 100, 'heun'], 'long-ring': [1, 10_000, 'auto']].each { name, size ->
    experiment(name) {
        model 'ring'
        set cars: size[1]
        paths size[0]
        time until: 100, step: 0.05
        scheme size[2]
        measure answer: last(spread)
    }
}

// Long enough for the cost of the accuracy check to show as a share.
['long-run': [1, 2_000_000], 'long-sweep': [1000, 2000]].each { name, size ->
    experiment(name) {
        model 'fold'
        sweep N: size[0] == 1 ? [100] : linspace(60, 150, size[0])
        paths size[1]
        time until: 27, step: 0.01
        measure answer: last(n1)
    }
}

// Exact jumps. The first two are the models of ssa.c.
model('whole-fold') {
    parameters c1: 1, c2: 3, N: 100, Nmax: 200
    state 'n', within: [0, N], initial: 50
    noise on: transition('down', from: n, rate: c1 * n), law: 'poisson'
    noise on: transition('up', to: n, rate: c2 / (Nmax - N) * n * (N - n)), law: 'poisson'
}

// The circadian oscillator of Vilar, Kueh, Barkai and Leibler (2002).
model('vilar') {
    ['Ma', 'Mr', 'A', 'R', 'C'].each { state it, within: [0, infinity], initial: 0 }
    ['Da', 'Dr'].each { state it, within: [0, 1], initial: 1 }
    [[[A: 1], 50 * Ma], [[A: 1, Da: 1], 50 * (1 - Da)], [[A: 1, Dr: 1], 100 * (1 - Dr)], [[A: -1, Dr: -1], Dr * A],
     [[A: -1, Da: -1], Da * A], [[A: -1], A], [[A: -1, R: -1, C: 1], 2 * A * R], [[C: -1, R: 1], C], [[R: 1], 5 * Mr],
     [[R: -1], 0.2 * R], [[Ma: 1], 50 * Da], [[Ma: 1], 500 * (1 - Da)], [[Ma: -1], 10 * Ma], [[Mr: 1], 0.01 * Dr],
     [[Mr: 1], 50 * (1 - Dr)], [[Mr: -1], 0.5 * Mr]].eachWithIndex { reaction, k ->
        noise on: transition("r$k", change: reaction[0], rate: reaction[1]), law: 'poisson'
    }
}

model('whole-chain') {
    parameters species: 20
    index 'i', size: species
    state 'n', over: i, within: [0, infinity], initial: 100
    noise on: transition('feed', to: n[1], rate: 100), law: 'poisson'
    noise on: transition('pass', over: i, from: n[i], to: n[i + 1], rate: n), law: 'poisson'
}

[['fold', 'whole-fold', 30, 32768, [:]], ['vilar', 'vilar', 200, 256, [:]], ['chain-20', 'whole-chain', 10, 2048, [:]],
 ['chain-100', 'whole-chain', 10, 160, [species: 100]],
 ['chain-1000', 'whole-chain', 10, 16, [species: 1000]]].each { name, of, end, count, values ->
    experiment("jumps-$name") {
        model of
        values.each { key, value -> set((key): value) }
        paths count
        time until: end
        measure answer: last(name == 'fold' ? n : name == 'vilar' ? R : n[20])
    }
}

// The whole of these paths would fill 2 GB.
model('delayed-feedback') {
    state 'x', initial: 0
    drift x: -delayed(x, 1)
    noise on: x, intensity: 1
}

experiment('long-delay') {
    model 'delayed-feedback'
    paths 256
    time until: 10000, step: 0.01
    measure answer: timeAverage(x * x)
}
