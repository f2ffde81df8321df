include '../models/fold.groovy'

// In congestion a path crosses the level xi again and again.
experiment('crossings') {
    model 'fold'
    set N: 150
    paths 20
    time until: 30, step: 0.001

    record n1, crossed: crossings(n1, xi), every: 0.05, keep: 20
    derive level: xi
    expect minimum(n1, from: 20) < xi && maximum(n1, from: 20) > xi, 'every path still crosses xi after t = 20'

    output {
        figure('crossings', x: 'time t') {
            panel y: 'crossings of ξ'
            paths y: crossed
            panel y: 'slow vehicles n₁'
            paths y: n1
            horizontal y: xi, label: 'ξ'
        }
    }
}
