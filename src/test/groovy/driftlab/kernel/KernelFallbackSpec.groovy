package driftlab.kernel

import static driftlab.kernel.KernelFallback.*

import spock.lang.Specification

class KernelFallbackSpec extends Specification {
    static final Map USUAL = [name: 'OpenJDK 64-Bit Server VM', info: 'mixed mode, sharing', arch: 'amd64', release: 17,
                              flags: [:], lanes: 4]

    def 'a JVM with #traits falls back for #cause'() {
        given:
        def jvm = new JvmTraits(*(USUAL + traits).values().toList())

        expect:
        KernelFallback.on(jvm).orElse(null) == cause

        where:
        traits                                                        | cause
        [flags: [UseFMA: 'true', TieredStopAtLevel: '4']]             | null
        [name: 'Java HotSpot(TM) 64-Bit Server VM']                   | null
        [name: 'Eclipse OpenJ9 VM']                                   | OTHER_JVM
        [name: 'OpenJDK 64-Bit Zero VM']                              | NO_OPTIMISER
        [name: 'OpenJDK Client VM']                                   | NO_OPTIMISER
        [info: 'mixed mode, emulated-client']                         | NO_OPTIMISER
        [info: 'interpreted mode, sharing']                           | NO_OPTIMISER
        [flags: [TieredStopAtLevel: '3']]                             | NO_OPTIMISER
        [flags: [TieredStopAtLevel: '1', TieredCompilation: 'false']] | null
        [flags: [UseJVMCICompiler: 'true']]                           | GRAAL
        [flags: [UseFMA: 'false'], lanes: 0]                          | NO_FMA
        [lanes: 0]                                                    | MODULE_NOT_ADDED
        [lanes: 1]                                                    | NO_VECTORS
        [arch: 'ppc64le']                                             | OTHER_PROCESSOR
        [arch: 'aarch64', flags: [UseSVE: '0'], lanes: 2]             | null
        [arch: 'aarch64', flags: [UseSVE: '1']]                       | SVE_ON_17
        [arch: 'aarch64', flags: [UseSVE: '2'], release: 21]          | null
    }
}
