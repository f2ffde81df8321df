package driftlab.store.resume

import driftlab.Lab
import driftlab.cli.Shell
import driftlab.experiment.SdeProblem
import driftlab.experiment.Job
import driftlab.equation.Equation
import driftlab.equation.StateVariable
import driftlab.engine.BlockCodec
import driftlab.engine.BlockPartition
import driftlab.engine.Simulator
import driftlab.analysis.Dynamics
import spock.lang.Specification
import spock.lang.TempDir

import java.nio.file.Files
import java.nio.file.Path

class ResumeSpec extends Specification {
    static final String MODEL = '''parameters a: 1, s: 1
state 'x', initial: uniform(0, 1), within: [0, infinity]
drift x: -a * x
noise on: x, intensity: s
boundary x: 'reflect'
'''
    static final String EXPERIMENT = '''sweep a: [1, 2]
paths 700
seed 3
time until: 1, step: 0.1
define ts: uniform(0, 1)
measure end: last(x), some: at(ts, x), odd: last(log(x - 0.2))
record x, every: 0.5, keep: 2
derive middle: quantile(end, 0.5), bias: stepError(end)
output { table 'paths' }
'''

    @TempDir
    Path home

    def 'a block comes back from its bytes with every field'() {
        given:
        def job = Lab.plan(MODEL, EXPERIMENT).job()
        def results = new BlockPartition(job).collect { new Simulator(job).run(it) { } }

        expect:
        results.size() > 3
        results.every { fields(BlockCodec.decode(BlockCodec.encode(it))) == fields(it) }

        when:
        byte[] bytes = BlockCodec.encode(results[0])
        BlockCodec.decode(Arrays.copyOf(bytes, bytes.length - 1))

        then:
        thrown(IllegalArgumentException)
    }

    def 'a journal that is cut or spoilt anywhere resumes to the same bytes'() {
        given:
        def shell = study()
        def result = shell.run()
        assert shell.code == 0
        def unbroken = Shell.tracked(result)
        def journal = journals(result).first()
        byte[] whole = journal.bytes
        def random = new Random(1)

        when:
        def messages = ([0, 5, whole.length - 1] + (1..7).collect { random.nextInt(whole.length) }).collect { at ->
            byte[] spoilt = whole.clone()
            spoilt[at] ^= 0x40
            journal.bytes = random.nextBoolean() ? spoilt : Arrays.copyOf(whole, at)
            assert Shell.tracked(shell.run()) == unbroken
            assert journal.bytes == whole
            shell.err
        }

        then:
        messages[2].contains('Resuming: 1,280 of 1,400 paths')
        messages.every { !it.contains('Reusing') }
    }

    def 'changing #from to #to is put down to #reason'() {
        given:
        def before = Lab.plan(MODEL, EXPERIMENT).job()
        def after = Lab.plan(MODEL.replace(from, to), EXPERIMENT.replace(from, to)).job()

        expect:
        Fingerprint.of(after, 'x').changesSince(Fingerprint.of(before, 'x')) == reason

        where:
        from                  | to                                  | reason
        'seed 3'              | 'seed 4'                            | 'the seed'
        '[1, 2]'              | '[1, 2.0000000001]'                 | 'the points'
        's: 1'                | 's: 1.5'                            | 'the parameters'
        '-a * x'              | '-a * x * x'                        | 'the equation'
        'intensity: s'        | "intensity: s, source: 'w'"         | 'the equation'
        'l: uniform(0, 1)'    | 'l: uniform(0, 2)'                  | 'the initial values'
        'reflect'             | 'absorb'                            | 'the bounds or their rules'
        'seed 3'              | "seed 3; scheme 'heun'"             | 'the scheme'
        'step: 0.1'           | 'step: 0.05'                        | 'the times or the step'
        'at(ts, x)'           | 'at(ts, -x)'                        | 'the measures'
        'quantile(end'        | 'quantile(some'                     | 'the measures'
        'keep: 2'             | 'keep: 3'                           | 'the records'
        'paths 700\nseed 3'   | 'paths 701'                         | 'the number of paths and the seed'
        "table 'paths'"       | ''                                  | 'the request for the paths table'
    }

    def 'one draw used twice differs from two draws, but their place in the file plays no part'() {
        given:
        def id = { String lines ->
            Fingerprint.of(Lab.plan(MODEL, "time until: 1, step: 0.1\n$lines").job(), 'x').id()
        }
        String shared = 'define u: uniform(0, 1)\nmeasure m: last(x * u + u)'

        expect:
        id(shared) == id("\n// a comment\ndefine unused: normal(0, 1)\n  $shared")
        id(shared) != id('measure m: last(x * uniform(0, 1) + uniform(0, 1))')
    }

    def 'the fingerprint knows every component of #type.simpleName'() {
        expect: 'whoever adds one must add it to Fingerprint too'
        type.recordComponents*.name.join(' ') == known

        where:
        type          | known
        Job           | 'seed design problems everyPath'
        SdeProblem    | 'name sized sizeOfPoint parameters timing columns recorded keep paths reruns repeats'
        Dynamics      | 'equation noise boundaries'
        Equation      | 'states names drift sources diffusion noiseFreeDrift conserved reactions ' +
                'events continuous delays startTime'
        StateVariable | 'name initial low high lowerRule upperRule coloured at'
    }

    def 'restyling a figure or asking for another statistic does not simulate again'() {
        given:
        def shell = new Shell(home)
        def figure = { "\noutput { figure('f', x: '$it') { line x: a, y: mean(end) } }" }
        shell.script(Shell.USUAL + figure('rate'))
        def result = shell.run()
        byte[] journal = journals(result).first().bytes

        when:
        shell.script(Shell.USUAL + '\nderive spread: sd(end)' + figure('relaxation rate'))
        shell.run()

        then:
        shell.err.contains('Reusing the paths')
        journals(result)*.bytes == [journal]
        result.resolve('figures/f.svg').text.contains('relaxation')
        Shell.tracked(result) == Shell.tracked(shell.run('afresh'))
    }

    def 'a changed script says why it simulates again, and a trial does not cost the earlier work'() {
        given:
        def shell = new Shell(home)
        shell.script()
        def result = shell.run()

        expect:
        shell.run('results', ['--set', 's=1']) == result
        shell.err.contains('Simulating afresh, as the parameters changed.')
        Shell.tracked(result) == Shell.tracked(shell.run('afresh', ['--set', 's=1']))
        shell.run() == result
        shell.err.contains('Reusing the paths')

        when:
        (1..3).each { shell.run('results', ['--paths', it]) }

        then:
        journals(result).size() == 3
    }

    def 'another build of driftlab reuses nothing'() {
        given:
        def job = Lab.plan(MODEL, EXPERIMENT).job()

        expect:
        Fingerprint.of(job, 'a').changesSince(Fingerprint.of(job, 'b')) == 'driftlab itself'
    }

    private Shell study() {
        def shell = new Shell(home)
        shell.write('study.groovy', "model('m') {\n$MODEL}\nexperiment('e') {\nmodel 'm'\n$EXPERIMENT}")
        shell
    }

    private static List<Path> journals(Path result) {
        Files.list(result.resolve('.driftlab')).withCloseable { it.toList() }.findAll { it.fileName =~ /^journal/ }
    }

    /** Every field by reflection, so that one that the codec forgets is noticed. */
    private static Object fields(Object value) {
        if (value instanceof Collection || value.class?.array) {
            return value.collect { fields(it) }
        }
        value instanceof Map || !value.class.name.startsWith('driftlab') ? value.toString() :
                value.class.declaredFields.collect { fields(it.tap { accessible = true }.get(value)) }
    }
}
