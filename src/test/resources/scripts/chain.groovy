def n = 4
def rates = [fast: 2, slow: 0.5]
def hill = { u, half -> u / (half + u) }

model('chain') {
    parameters k: 1, leak: 0.1
    def xs = (1..n).collect { state "x$it", within: [0, infinity], initial: it == 1 ? 100 : 1 }
    for (int i = 0; i < n - 1; i++) {
        def hop = transition "hop$i", from: xs[i], to: xs[i + 1], rate: k * hill(xs[i], 10)
        if (i % 2 == 0) { noise on: hop } else { drift((xs[i]): -leak * xs[i]) }
    }
    xs.each { x -> boundary "$x": 'reflect' }
    define total: xs.sum()
}

rates.each { name, value ->
    experiment("chain-$name") {
        model 'chain'
        set k: value
        paths 10
        time until: 1, step: 0.01
        measure end: last(named("x$n") / total)
        expect mean(end) < 1, 'a share is below 1'
    }
}
