// right: bond_mean = 0.91649, 0.85574, 0.59584 at t = 1, 2, 10 (Vasicek)
model('record-vasicek') {
    state 'r', initial: 0.1
    drift r: 0.5 * (0.04 - r)
    noise on: r, intensity: 0.01
}
experiment('record-vasicek') {
    model 'record-vasicek'
    paths 5000
    time until: 30
    record bond: exp(-t * timeAverage(r)), every: 1
}
