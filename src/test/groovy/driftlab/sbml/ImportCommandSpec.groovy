package driftlab.sbml

import static driftlab.sbml.Sbml.compartment
import static driftlab.sbml.Sbml.model
import static driftlab.sbml.Sbml.reaction
import static driftlab.sbml.Sbml.species

import driftlab.cli.Shell
import spock.lang.Specification
import spock.lang.TempDir

import java.nio.file.Path

class ImportCommandSpec extends Specification {
    static final String DIMER = model([compartment('c', 2), species('P', 100, name: 'monomer'),
            species('D', 0, hasOnlySubstanceUnits: false), reaction('bind', 'P P -> D', '(times k P P)', k: 0.01)])

    @TempDir
    Path home
    Shell shell
    Path file

    def setup() {
        shell = new Shell(home)
        file = shell.write('dimer.v2.xml', DIMER)
    }

    def 'the script goes to standard output, and is the one in the manual'() {
        expect:
        shell.call('import', shell.write('dimer.xml', DIMER), '--noise', 'poisson', '--until', 10).code == 0
        shell.err == ''
        Path.of('grammar-docs/sbml.md').text.contains("```groovy\n$shell.out```")
    }

    def 'a script in a file runs, under the name of the SBML file'() {
        when:
        shell.call('import', file, '--out', home.resolve('new/dimer.groovy'), '--until', 1, '--every', 0.5, '--amounts')
        shell.call('run', home.resolve('new/dimer.groovy'), '--out', home.resolve('results'))
        def rows = Shell.rows(home.resolve('results/simulate/series.csv'))

        then: 'dP/dt = -0.02 P**2, so P = 100 / (1 + 2 t)'
        home.resolve('new/dimer.groovy').text.contains("model('dimer.v2') {")
        rows*.t == ['0', '0.5', '1']
        Math.abs((rows[1].P_mean as double) - 50) < 1e-3
        Math.abs((rows[1].D_mean as double) - 25) < 1e-3
    }

    def 'an existing file is left as it is'() {
        expect:
        shell.call('import', file, '--out', shell.write('mine.groovy', 'my edits')).code == 2
        shell.err.contains('exists already')
        home.resolve('mine.groovy').text == 'my edits'
    }

    def 'a refusal shows its line, and writes nothing'() {
        given:
        Shell.edit(file, 'reversible', 'fast="true" reversible')

        expect:
        shell.call('import', file, '--out', home.resolve('dimer.groovy')).code == 2
        shell.err.startsWith("$file:11:1: a fast reaction cannot be imported")
        !home.resolve('dimer.groovy').toFile().exists()
    }

    def '#flags is bad input'() {
        expect:
        shell.call('import', file, *flags).code == 2
        shell.err.startsWith(flags[0])
        shell.out == ''

        where:
        flags << [['--noise', 'gillespie'], ['--until', '0'], ['--until', 'NaN'], ['--every', '-1'], ['--every', '500']]
    }
}
