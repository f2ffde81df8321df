// Where does the noise enter? Two fits to one detector's speeds, with its density as the model's input.
// The series is simulated, with the noise on c2. Its first lines say from what.
include 'models/fold-share.groovy'

def placements = [
    c1: { noise on: c1, intensity: sigma; boundary p: 'reflect' },
    c2: { noise on: c2, intensity: sigma },
]

placements.each { name, place ->
    fit("noise-on-$name") {
        model 'fold-share'
        place()
        data 'data/simulated-series.csv', when: 'Time', density: 'Density', speed: 'Speed'
        series time: when, unit: 'minutes'
        set k: density
        observe v: speed, sd: 2
        estimate c1: [0.2, 5], c2: [0.5, 20], sigma: [0.01, 5]
    }
}
