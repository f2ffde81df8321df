// A road in sections, after Daganzo's (1994) cell transmission model. A lane ends, and a queue grows upstream of it.
model('corridor') {
    parameters sections: 30, narrowFrom: 22, demand: 0.9, sigma: 0.1
    index 'i', size: sections
    parameters lanes: i < narrowFrom ? 3 : 2, over: i

    // A lane carries at most 0.4 vehicles in the time that it takes to cross a section, and jams at 2 to a section.
    state 'n', over: i, within: [0, 2 * lanes], initial: 0.5
    define sending: min(n, 0.4 * lanes), receiving: min(0.25 * (2 * lanes - n), 0.4 * lanes)

    parameters gain: 1, over: i
    transition 'enter', to: n[1], rate: min(demand, receiving[1])
    transition 'move', over: i, from: n[i], to: n[i + 1], rate: gain * (i < sections ? min(sending, receiving[i + 1]) : sending)
    noise on: gain, intensity: sigma

    define perLane: n / lanes, outflow: sending[sections]
}

experiment('queue') {
    model 'corridor'
    paths 200
    time until: 300, step: 0.02
    record perLane, every: 2, keep: 1
    measure discharge: timeAverage(outflow, from: 100), vehicles: last(sum(n, over: i))

    output {
        figure('space-time', x: 'time', y: 'section', color: 'vehicles per lane', size: [760, 300]) {
            panel title: 'One path'
            colorMap x: t, y: i, color: perLane
            panel title: 'The mean of all paths'
            colorMap x: t, y: i, color: mean(perLane)
        }
        figure('profile', x: 'section', y: 'vehicles per lane') {
            line x: i, y: mean(perLane), where: t == 20 || t == 150 || t == 300
            vertical x: narrowFrom - 0.5, label: 'the lane ends'
        }
    }
}
