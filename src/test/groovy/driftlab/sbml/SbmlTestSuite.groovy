package driftlab.sbml

import driftlab.api.Driftlab
import driftlab.sbml.ImportOptions.ReactionNoise
import driftlab.source.BadInput
import org.apache.commons.math3.distribution.NormalDistribution
import spock.lang.Specification

import java.nio.file.Path

/** Judges a copy of the SBML Test Suite, and prints a tally. Run it with mvn test -Dsbml=FOLDER. */
class SbmlTestSuite extends Specification {
    static final File FOLDER = new File(System.getProperty('sbml', ''))
    static final int PATHS = 10_000
    /** The chance that an exact simulator fails any mean of the whole set. */
    static final double FALSE_ALARM = 0.01

    def 'each semantic case is right at its own tolerance, or is refused by name'() {
        given:
        def cases = SuiteCase.allIn(new File(FOLDER, 'semantic'))

        when:
        def verdicts = cases.countBy { deterministicVerdict(it) }.withDefault { 0 }
        tell "semantic: $verdicts.right right, $verdicts.refused refused and $verdicts.wrong wrong of ${cases.size()}"

        then:
        cases
        verdicts.wrong == 0
    }

    def 'each stochastic case has the right means and variances, in whole numbers'() {
        given:
        def cases = SuiteCase.allIn(new File(FOLDER, 'stochastic'))

        when:
        def scores = cases.collectEntries { [it, scoresOf(it)] }
        def all = scores.values().flatten().findAll { it.random }
        double most = new NormalDistribution().inverseCumulativeProbability(1 - FALSE_ALARM / 2 / all.size())
        def wrong = scores.findAll { each, found ->
            !found || found.any { !(it.exact && Math.abs(it.z) <= most && Math.abs(it.y / it.spreadOfY) <= 5) }
        }.keySet()
        tell "stochastic: ${cases.size() - wrong.size()} of ${cases.size()} files right; wrong: $wrong"
        tell "  of ${all.size()} means, ${all.count { Math.abs(it.z) > 3 }} have |Z| > 3, where chance gives " +
                "${Math.round(0.0027 * all.size())}; the largest is ${largest(all*.z)}, and the bound ${most.round(2)}"
        tell "  |Y| > 5 in ${scores.findAll { it.value.any { score -> Math.abs(score.y) > 5 } }.keySet()}; " +
                "allowing for kurtosis, the largest is ${largest(all.collect { it.y / it.spreadOfY })}"

        then:
        cases
        wrong.empty
    }

    def 'each published model imports, and runs with each kind of noise or says why not'() {
        given:
        def files = (new File(FOLDER, 'biomodels').listFiles() ?: []).findAll { it.name.endsWith('.xml') }.sort()

        when:
        def outcomes = [files, ReactionNoise.values()].combinations().collect { File file, ReactionNoise noise ->
            String outcome = outcomeOf(file, noise)
            tell "  $file.name, $noise: $outcome"
            outcome.takeWhile { it != ':' }
        }
        tell "biomodels: ${outcomes.count('ran')} of ${outcomes.size()} runs, and ${outcomes.count('refused')} refused"

        then:
        outcomes.take(files.size()).every { it == 'ran' }
        !outcomes.contains('failed')
    }

    private static String deterministicVerdict(SuiteCase each) {
        try {
            def series = each.run(ReactionNoise.NONE) { it }.table('series')
            double absolute = SuiteCase.number(each.settings.absolute)
            double relative = SuiteCase.number(each.settings.relative)
            def misses = each.list('variables').collectMany { id ->
                def (found, wanted) = [series.numbers("wanted_${id}_mean").toList(), each.expected[id]]
                found.size() != wanted.size() ? ["$id has ${found.size()} rows"] : wanted.indices.findAll {
                    found[it] != wanted[it] &&
                            !(Math.abs(found[it] - wanted[it]) <= absolute + relative * Math.abs(wanted[it]))
                }.take(1).collect { "$id is ${found[it]} for ${wanted[it]} in row $it" }
            }
            misses.take(3).each { miss -> tell "  $each is wrong: $miss" }
            misses ? 'wrong' : 'right'
        } catch (BadInput refusal) {
            tell "  $each is refused: ${refusal.problems().first().cause()}"
            refusal.message.contains('cannot be imported') ? 'refused' : 'wrong'
        }
    }

    /** The suite's Z and Y at each time. Y has the variance (kurtosis - 1) / 2, which is 1 for a normal law alone. */
    private static List<Map> scoresOf(SuiteCase each) {
        int level = (each.model.name =~ /-l(\d)v/)[0][1] as int
        def series = each.run(ReactionNoise.POISSON, { it.paths(PATHS).seed(level) }) { id, x ->
            ["cube_$id: ($x * 1)**3", "fourth_$id: ($x * 1)**4", "fraction_$id: mod($x, 1)"]
        }.table('series')
        each.list('variables').collectMany { id ->
            def (mu, sigma) = ['mean', 'sd'].collect { each.expected["$id-$it" as String] }
            assert series.rowCount() == mu.size()
            mu.indices.collect { k ->
                def (n, m, s, m3, m4, fraction) = ["wanted_${id}_n", "wanted_${id}_mean", "wanted_${id}_sd",
                        "cube_${id}_mean", "fourth_${id}_mean", "fraction_${id}_mean"].collect { series.numbers(it)[k] }
                boolean whole = n == PATHS && fraction == 0
                if (sigma[k] == 0) {
                    return [random: false, exact: whole && s == 0 && m == mu[k], z: 0d, y: 0d, spreadOfY: 1d]
                }
                double variance = s * s * (n - 1) / n
                double kurtosis = (m4 - 4 * m * m3 + 6 * m * m * variance + 3 * m * m * m * m) / (variance * variance)
                [random: true, exact: whole, z: Math.sqrt(n) * (m - mu[k]) / sigma[k],
                 y: Math.sqrt(n / 2) * (s * s / (sigma[k] * sigma[k]) - 1),
                 spreadOfY: Math.sqrt(Math.max(1d, (kurtosis - 1) / 2))]
            }
        }
    }

    private static String outcomeOf(File file, ReactionNoise noise) {
        try {
            String script = SbmlImport.of(file.toPath(), new ImportOptions(noise, 10, 1, false)).script()
            def result = Driftlab.script(script, Path.of('.')).paths(noise == ReactionNoise.NONE ? 1 : 20).run().first()
            def failed = result.table('summary').numbers('failed')[0]
            failed == 0 ? "ran: ${result.warnings().size()} warnings" : "failed: ${result.warnings()}"
        } catch (BadInput refusal) {
            "refused: ${refusal.problems().first().cause()}"
        }
    }

    private static double largest(List<Double> scores) {
        scores.collect { Math.abs(it) }.max().round(2)
    }

    private static void tell(String line) {
        System.out.write("$line\n".getBytes('UTF-8'))
    }
}
