// An SIS epidemic with a noisy contact rate (Gray et al. 2011). Enough noise ends an epidemic that would persist.
model('sis') {
    parameters beta: 0.5, recovery: 25, sigma: 0.03, N: 100
    state 'I', within: [0, N], initial: 10
    transition 'infect', to: I, rate: beta * I * (N - I)
    transition 'recover', from: I, rate: recovery * I
    noise on: beta, intensity: sigma
}

experiment('epidemic') {
    model 'sis'
    sweep sigma: linspace(0.01, 0.09, 17)
    paths 1000
    time until: 10, step: 0.001

    measure infected: last(I)
    derive exponent: growthRate(I), endemic: exponent > 0 ? stationaryMean(I) : 0
    derive threshold: signChange(growthRate(I), sigma, 0, 0.2)

    output {
        figure('infected', x: 'noise σ', y: 'infected') {
            line x: sigma, y: endemic, label: 'stationary mean'
            points x: sigma, y: mean(infected), error: 2 * se(infected), label: 'simulated'
            vertical x: threshold, label: 'extinction threshold'
        }
    }
}
