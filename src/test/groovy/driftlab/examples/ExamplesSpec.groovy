package driftlab.examples

import static driftlab.cli.Shell.rows

import driftlab.cli.Shell
import driftlab.release.ReleasedExamples
import org.apache.commons.math3.analysis.integration.IterativeLegendreGaussIntegrator
import org.apache.commons.math3.complex.Complex
import spock.lang.Specification
import spock.lang.TempDir

import java.nio.file.Path

class ExamplesSpec extends Specification {
    static final Map<File, Map<String, String>> RELEASED = ReleasedExamples.expectations()

    @TempDir
    Path home

    def '#script runs at reduced size, meets its expectations, draws its figures and keeps its released columns'() {
        when:
        def oneEstimate = ['c2=8', 'v2=70', 'error=0.04'].collectMany { ['--set', it] }
        def noEstimate = ['c1=1', 'c2=5', 'sigma=0.5'].collectMany { ['--set', it] }
        def reduced = script.endsWith('detector-fit.groovy') ? oneEstimate :
                script.endsWith('series-fit.groovy') ? noEstimate : ['--paths', 2]
        def shell = new Shell(home).call('run', script, '--out', home, *reduced)

        then:
        shell.code == 0
        !shell.err.contains(' failed')
        home.toFile().listFiles().every { folder ->
            new File(folder, 'report.html').text.contains('<svg') && new File(folder, 'figures').list().length > 0
        }
        released.findAll { table, header -> home.resolve(table).readLines().first() != header } == [:]

        where:
        script << (['dsl-examples', 'dsl-examples/paper', 'src/test/resources/scripts'].collectMany { folder ->
            new File(folder).listFiles().findAll { it.name.endsWith('.groovy') }.sort()
        } + RELEASED.keySet()).unique()*.toPath()
        released = RELEASED.getOrDefault(script.toFile(), [:])
    }

    def "Table 3, at the paper's size, falls in the bands of independent reruns"() {
        when:
        new Shell(home).call('run', 'dsl-examples/paper/stationary-moments.groovy', '--out', home)
        def table = rows(home.resolve('stationary-moments/overall.csv')).first()

        then:
        [meansMean    : [0.99, 1.015], meansSd: [0.02, 0.05],
         meansP25     : [0.9920 - 0.008, 0.9920 + 0.008], meansP75: [1.0106 - 0.008, 1.0106 + 0.008],
         variancesMean: [0.96, 1.05], variancesSd: [0.13, 0.20],
         variancesP25 : [0.8985 - 0.045, 0.8985 + 0.045], variancesP75: [1.1009 - 0.045, 1.1009 + 0.045],
        ].findAll { name, band -> !(band[0] <= table[name].toDouble() && table[name].toDouble() <= band[1]) } == [:]
    }

    def "the call's price is Heston's, also where the variance touches 0"() {
        when:
        new Shell(home).call('run', 'dsl-examples/heston.groovy', '--out', home, '--set', 'rho=-0.7', '--paths', 40000)
        def found = rows(home.resolve('call/summary.csv'))

        then:
        found*.xi == ['0.3', '0.6']
        found.every { Math.abs(it.payoff_mean.toDouble() - hestonCall(it.xi.toDouble())) < 4 * it.payoff_se.toDouble() }
    }

    /** Lewis's (2001) integral of the characteristic function, for the example's other parameters. */
    private static double hestonCall(double xi) {
        def (rate, kappa, theta, rho) = [0.05d, 2d, 0.04d, -0.7d]
        def integrand = { double u ->
            def beta = new Complex(kappa - rho * xi / 2, -rho * xi * u)
            def d = beta.multiply(beta).add(xi * xi * (u * u + 0.25d)).sqrt()
            def g = beta.subtract(d).divide(beta.add(d))
            def fade = d.negate().exp()
            def rest = Complex.ONE.subtract(g.multiply(fade))
            def bend = rest.divide(Complex.ONE.subtract(g)).log().multiply(2d)
            def level = beta.subtract(d).subtract(bend).multiply(kappa)
            def start = beta.subtract(d).multiply(Complex.ONE.subtract(fade)).divide(rest)
            return level.add(start).multiply(theta / (xi * xi)).add(new Complex(0, u * rate)).exp().real / (u *
                    u + 0.25d)
        }
        double integral = new IterativeLegendreGaussIntegrator(32, 1e-9, 1e-9).integrate(100_000, integrand, 0, 200)
        100 - 100 * Math.exp(-rate / 2) * integral / Math.PI
    }
}
