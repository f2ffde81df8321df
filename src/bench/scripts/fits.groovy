// Fits to the series that ../peers/filter_numpy.py simulates.
def folder = '../../../target/bench'

model('well') {
    state 'x', initial: 1
    drift x: (x - x**3) / 4
    noise on: x, intensity: 0.4
}

fit('well') {
    model 'well'
    data "$folder/well.csv", y: 'y'
    series every: 1
    observe x: y, sd: 0.3
}

model('cir') {
    parameters kappa: 0.5, mu: 0.06, sigma: 0.1
    state 'r', within: [0, infinity], initial: mu
    drift r: kappa * (mu - r)
    noise on: r, intensity: sigma * sqrt(r)
}

['rates', 'rates-long'].each { name ->
    fit(name) {
        model 'cir'
        data "$folder/${name}.csv", y: 'y'
        series every: 1 / 12
        observe r: y
        estimate kappa: [0.01, 3], mu: [0.01, 0.2], sigma: [0.01, 0.5]
    }
}

model('sir') {
    parameters beta: 1, gamma: 0.5, rho: 0.5, N: 10000
    state 'S', within: [0, N], initial: N - 20
    state 'I', within: [0, N], initial: 20
    state 'R', within: [0, N], initial: 0
    transition 'infect', from: S, to: I, rate: beta * S * I / N
    transition 'recover', from: I, to: R, rate: gamma * I
    noise on: infect, law: 'poisson'
    noise on: recover, law: 'poisson'
    define reported: rho * I
}

fit('epidemic') {
    model 'sir'
    data "$folder/cases.csv", y: 'y'
    series every: 1
    observe reported: y, law: 'poisson'
    estimate beta: [0.1, 3], gamma: [0.05, 1], rho: [0.05, 1]
}
