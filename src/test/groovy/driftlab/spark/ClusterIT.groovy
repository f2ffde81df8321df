package driftlab.spark

import driftlab.cli.Jar
import driftlab.cli.Shell
import spock.lang.AutoCleanup
import spock.lang.Requires
import spock.lang.Shared
import spock.lang.Specification
import spock.lang.TempDir

import java.nio.file.Files
import java.nio.file.Path

/** A standalone master and two worker processes. Run by mvn verify -Pcluster. */
@Requires({ sys['cluster'] })
class ClusterIT extends Specification {
    static final String LONG = '''sweep a: [1, 2, 3]
paths 40_000
time until: 10, step: 0.0002
measure end: last(x)
record x, every: 2.5, keep: 2
derive middle: quantile(end, 0.5)
output { table 'paths' }'''

    @Shared
    @TempDir
    Path home

    @Shared
    @AutoCleanup
    SparkHome spark

    @Shared
    String master

    @Shared
    Map<String, String> unbroken

    def setupSpec() {
        spark = new SparkHome(home)
        master = spark.standalone(2)
        Shell.copy(Path.of('src/test/resources/scripts'), home.resolve('scripts'))
        Files.move(new Shell(home).script(LONG), home.resolve('long.groovy'))
        unbroken = local('long.groovy', 'unbroken')
    }

    def 'an executor that is killed mid-run changes no byte, and no executor loads Groovy'() {
        when:
        def run = submit('long.groovy', 'killed',
                ['spark.executor.extraJavaOptions': '-Xlog:class+load:file=classes.log'])
        run.until { simulating().size() == 2 && journalled('killed') > 0 }
        spark.executors.first().destroyForcibly()
        String flags = executorFiles('stderr').first().readLines().first()

        then:
        run.code == 0
        run.log.text =~ /Lost task/
        run.log.text =~ /(?m)^  \d+%, about/
        Shell.tracked(home.resolve('killed')) == unbroken
        home.resolve('killed/e/last-run.yaml').text =~ /engine: "?vector[^,]* kernel, Spark/
        flags.contains('dontinline')
        simulating().size() >= 2
        simulating().every { !(it =~ /\] ((org\.\w+\.)?groovy|driftlab\.script)/) }
    }

    def 'tasks that run twice at once count once'() {
        when:
        def run = submit('long.groovy', 'speculated', ['spark.speculation': true, 'spark.speculation.quantile': 0.1,
                'spark.speculation.multiplier': 0.1, 'spark.speculation.efficiency.enabled': false,
                'spark.log.level': 'INFO'])

        then:
        run.code == 0
        run.log.text.contains('as speculatable')
        Shell.tracked(home.resolve('speculated')) == unbroken
    }

    def 'a run whose driver is stopped, and then killed, goes on locally'() {
        when:
        def stopped = submit('long.groovy', 'resumed')
        stopped.until { journalled('resumed') > 200_000 }
        stopped.process.destroy()

        then:
        stopped.code == 128 + 15
        stopped.log.text.contains('Stopped.')
        !stopped.log.text.contains('error: ')

        when:
        def run = submit('long.groovy', 'resumed')
        long earlier = journalled('resumed')
        run.until { journalled('resumed') > earlier }
        run.process.destroyForcibly().waitFor()
        def resumed = new Jar(home, ['run', 'long.groovy', '--out', 'resumed'])

        then:
        run.log.text.contains('Resuming: ')
        resumed.output.contains('Resuming: ')
        Shell.tracked(home.resolve('resumed')) == unbroken
    }

    def 'when Spark gives up, the run says why and fails'() {
        when:
        def run = submit('long.groovy', 'failed', ['spark.task.maxFailures': 1])
        run.until { journalled('failed') > 200_000 }
        spark.executors*.destroyForcibly()

        then:
        run.code == 1
        run.log.text =~ /(?m)^error: Spark gave up: .*ExecutorLostFailure/
        !run.log.text.contains('fault in driftlab')
    }

    def 'scalar executors give the same bytes, and the run says how to mend them'() {
        when:
        def run = submit('scripts/noise-placement.groovy', 'scalar',
                ['spark.executor.extraJavaOptions': '-Ddriftlab.kernel=scalar'], ['--paths', 20])

        then:
        run.code == 0
        run.log.text.findAll(/warning: an executor fell back.*-Ddriftlab.kernel=scalar/).size() == 1
        Shell.tracked(home.resolve('scalar')) == local('scripts/noise-placement.groovy', 'vector', ['--paths', 20])
    }

    def 'the driver passes on more results than its heap could hold'() {
        given: 'a quantile needs every value, so each of these paths sends 8 bytes for each measure: 640 MB in all'
        def names = (1..4).collect { "m$it" }
        Files.move(new Shell(home).script("""paths 20_000_000; time until: 1, step: 0.5
            measure ${names.withIndex().collect { name, i -> "$name: last(x + $i)" }.join(', ')}
            derive ${names.collect { "middle$it: quantile($it, 0.5)" }.join(', ')}"""), home.resolve('many.groovy'))

        when:
        def run = submit('many.groovy', 'many', ['spark.driver.memory': '480m'])

        then:
        run.code == 0
        journalled('many') > 480 << 20
        Shell.tracked(home.resolve('many')) == local('many.groovy', 'many-local')
    }

    private SparkHome.Running submit(String script, String out, Map settings = [:], List flags = []) {
        spark.submit(['--master', master, *settings.collectMany { key, value -> ['--conf', "$key=$value"] }],
                ['run', script, '--engine', 'spark', '--out', out, *flags])
    }

    private Map<String, String> local(String script, String out, List flags = []) {
        assert new Jar(home, ['run', script, '--out', out, *flags]).code == 0
        Shell.tracked(home.resolve(out))
    }

    private long journalled(String out) {
        home.resolve("$out/e/.driftlab").toFile().listFiles().findAll { it.name =~ /^journal/ }.sum(0) { it.length() }
    }

    /** The classes that were loaded by each executor that has run vector code. */
    private List<String> simulating() {
        executorFiles('classes.log')*.text.findAll { it.contains('driftlab.kernel.generated.VectorLoop') }
    }

    private List<File> executorFiles(String name) {
        (1..2).collectMany { home.resolve("worker$it").toFile().listFiles().toList() }
                .collectMany { application -> application.listFiles().collect { new File(it, name) } }
                .findAll { it.exists() }
    }
}
