model('growth') {
    parameters r: 1, σ: 0.3
    state 'x', within: [0, infinity], initial: uniform(0.2, 0.4)
    drift x: r * x * (1 - x)
    noise on: x, intensity: σ * x
}
