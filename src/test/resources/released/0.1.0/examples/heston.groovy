// A call option under Heston's stochastic volatility. Where xi = 0.6 the variance touches 0, and needs no rule.
model('heston') {
    parameters r: 0.05, kappa: 2, theta: 0.04, xi: 0.3, rho: -0.7

    state 'S', within: [0, infinity], initial: 100
    state 'V', within: [0, infinity], initial: theta
    drift S: r * S, V: kappa * (theta - V)
    noise on: S, intensity: sqrt(V) * S, source: 'price'
    noise on: V, intensity: xi * sqrt(V), source: 'variance'
    correlate 'price', 'variance', rho
}

experiment('call') {
    model 'heston'
    sweep rho: linspace(-0.9, 0, 4)
    sweep xi: [0.3, 0.6]
    time until: 1, step: 0.005

    measure payoff: last(exp(-r * t) * max(S - 100, 0))
    measure knockedOut: firstTime(S >= 130) <= 1
    paths for: payoff, se: 0.05
}
