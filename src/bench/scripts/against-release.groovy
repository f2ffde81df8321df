// Written in the language of release 0.1.0, so that either jar can run it.
include '../../../dsl-examples/models/fold.groovy'

['euler', 'auto'].each { name ->
    experiment("steps-$name") {
        model 'fold'
        scheme name
        paths 20480
        time until: 10, step: 0.001
        measure answer: last(n1)
    }
}

model('wright-fisher') {
    state 'x', within: [0, 1], initial: 0.3
    noise on: x, intensity: sqrt(x * (1 - x))
}

['reflect', 'truncate'].each { rule ->
    model(rule) {
        state 'x', within: [0, infinity], initial: 0
        drift x: -1
        noise on: x, intensity: 1
        boundary x: rule
    }
}

model('brownian') {
    state 'x', initial: 0
    noise on: x, intensity: 1
}

model('stock') {
    state 'x', within: [0, infinity], initial: 100
    drift x: 0.05 * x
    noise on: x, intensity: 0.3 * x
}

['absorption': ['wright-fisher', 20], 'reflect': ['reflect', 10], 'truncate': ['truncate', 10],
 'maximum-abs': ['brownian', 1], 'maximum-log': ['stock', 1]].each { name, setting ->
    experiment(name) {
        model setting[0]
        paths 20000
        time until: setting[1]
        if (name == 'absorption') {
            measure answer: firstTime(x <= 0 || x >= 1)
        } else if (name == 'maximum-abs') {
            measure answer: maximum(abs(x))
        } else if (name == 'maximum-log') {
            measure answer: maximum(log(x / 100))
        } else {
            measure answer: timeAverage(x)
        }
    }
}
