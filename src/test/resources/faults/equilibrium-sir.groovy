// right: Is = 1.17379e-4, Ss = 0.400078 (the endemic state, globally stable)
model('equilibrium-sir') {
    parameters mu: 1 / (70 * 365)
    state 'S', within: [0, infinity], initial: 0.999
    state 'I', within: [0, infinity], initial: 0.001
    drift S: mu - 0.5 * S * I - mu * S, I: 0.5 * S * I - (0.2 + mu) * I
}
experiment('equilibrium-sir') {
    model 'equilibrium-sir'
    derive Is: equilibrium(I), Ss: equilibrium(S)
}
