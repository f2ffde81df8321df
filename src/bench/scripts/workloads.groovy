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
