// A road section holds N vehicles: n1 drive at the slow speed v1, the rest at the free speed v2.
// After de Melo, Valencia and Qian (2025), arXiv:2503.15717.
model('fold') {
    parameters c1: 1, c2: 3, sigma: 1, N: 100, Nmax: 200, Ncut: 150, v1: 10, v2: 60, L: 1
    require N < Nmax, 'the section holds fewer than Nmax vehicles'

    state 'n1', within: [0, N], initial: uniform(1, N)
    define n2: N - n1
    define alpha: 1 / (Nmax - N)

    transition 'speedUp', from: n1, rate: c1 * n1
    transition 'slowDown', to: n1, rate: c2 * alpha * n1 * n2
    noise on: c2, intensity: sigma

    define k: N / L
    define q: (n1 * v1 + n2 * v2) / L
    define v: q / k

    // The rest are the paper's closed forms, with its misprints mended. The simulation needs none of them.

    // Without noise: the critical density, the steady state and its flow, and the path from the mean start.
    define R0: alpha * c2 * N / c1
    define Nc: c1 / (c1 + c2) * Nmax
    define n1Steady: max(0, N - c1 / c2 * (Nmax - N))
    define qSteady: (N * v2 - n1Steady * (v2 - v1)) / L
    define n1Start: (1 + N) / 2, fading: exp(-c1 * (R0 - 1) * t)
    define n1Path: n1Start / (fading + n1Start * alpha * c2 * (abs(R0 - 1) < 1e-9 ? t : (1 - fading) / (c1 * (R0 - 1))))

    // With noise, free flow lasts until NcPrime, where R0s = 1. Its theorem holds up to Ns.
    define R0s: (alpha * c2 * N - (alpha * sigma * N)**2 / 2) / c1
    define criticalOdds: 2 * c1 / (c2 + sqrt(c2**2 - 2 * sigma**2 * c1))
    define NcPrime: Nmax * criticalOdds / (1 + criticalOdds)
    define NcPrimeApprox: Nc * (1 + c1 * sigma**2 / (2 * c2 * (c1 + c2)))
    define Ns: c2 * Nmax / (sigma**2 + c2)
    define Nbound: min(NcPrime, Ns)

    // Where R0s > 1: the level that paths cross for ever, the noise that ends that, and the moments of n1.
    define xi: N - criticalOdds / alpha
    define sigmaTilde: sqrt(2 * (alpha * c2 * N - c1)) / (alpha * N)
    define mu: 2 * c1 * c2 * (R0s - 1) /
            (2 * c2 * (alpha * c2 - (alpha * sigma)**2 * N) + alpha * sigma**2 * (alpha * c2 * N - c1))
    define gamma: mu * (alpha * c2 * N - c1) / (alpha * c2) - mu**2

    // The two extinction theorems, each with its bound on the exponent of n1.
    define flowsFreely: R0s < 1 && sigma**2 < c2 / (alpha * N), freeRate: c1 * (R0s - 1)
    define strongNoise: max(c2 / (alpha * N), c2**2 / (2 * c1))
    define noiseEmpties: sigma**2 > strongNoise, noiseRate: c2**2 / (2 * sigma**2) - c1

    // 0 free, 1 congested, 2 noise-induced extinction, 3 covered by no theorem.
    define regime: flowsFreely ? 0 : R0s > 1 ? 1 : noiseEmpties ? 2 : 3

    // The paper's two conditions on sigma. Its own values meet the second with equality.
    define sigmaAllowsNc: sigma**2 <= c2**2 / c1
    define sigmaAllowsNcut: sigma**2 <= c2 * (Nmax - Ncut) / Ncut
    warn N > Ncut, 'N is above Ncut, where the model is not meant to hold'
    warn sigmaAllowsNc == 0, 'the noise is so strong that it, and not Nc, bounds free flow'
    warn N > Ns && N <= Ncut, 'N is above Ns: this noise needs a lower Ncut, as it can make a dense road flow freely'
}
