package driftlab.spark

import static driftlab.Lab.planFold

import driftlab.cli.Jar
import driftlab.engine.BlockPartition
import spock.lang.Specification

import java.util.function.BooleanSupplier
import java.util.function.Supplier
import java.util.zip.ZipFile

/** The jar beside Spark, whose class path comes first. */
class ClassPathIT extends Specification {
    def "no class or resource of the jar is hidden by a different one of Spark's"() {
        given:
        def ours = checksums(Jar.FILE.toFile())

        when:
        def clashes = SparkHome.JARS.collectEntries { jar ->
            [jar.name, checksums(jar).findResults { name, sum -> ours.getOrDefault(name, sum) == sum ? null : name }]
        }

        then: 'if this fails, relocate the library in pom.xml'
        SparkHome.JARS.any { it.name.startsWith('jackson-databind') }
        clashes.findAll { it.value }.collectValues { it.take(3) } == [:]
    }

    def 'the jar holds nothing of Spark'() {
        expect:
        checksums(Jar.FILE.toFile()).keySet().findAll { it =~ '(^|/)(org/apache/spark|scala)/' }.empty
    }

    def 'an executor loads no Groovy'() {
        given:
        def job = planFold('''sweep N: [30, 100]; paths 8; time until: 1, step: 0.1
            measure m: at(uniform(0, 1), q - equilibrium(q)); record n1, every: 0.5''').job()
        def loaded = [].asSynchronized()
        def executor = new URLClassLoader([Jar.FILE.toUri().toURL()] as URL[], ClassLoader.platformClassLoader) {
            @Override
            protected Class findClass(String name) {
                loaded << name
                super.findClass(name)
            }
        }
        def perform = executor.loadClass(ExecutorWork.name)
                .getDeclaredMethod('perform', String, Supplier, byte[], BooleanSupplier).tap { accessible = true }

        when:
        perform.invoke(null, 'job', { Wire.write(job) } as Supplier,
                Wire.write(new Assignment(0, new BlockPartition(job).toList(), 0)), { false } as BooleanSupplier)

        then:
        'driftlab.engine.BlockRun' in loaded
        loaded.findAll { it =~ /groovy|driftlab\.script/ } == []

        cleanup:
        executor.close()
    }

    /** Leaves out licences, manifests and lists of services, of which every jar may have its own. */
    private static Map<String, Long> checksums(File jar) {
        new ZipFile(jar).withCloseable { zip ->
            Map<String, Long> sums = [:]
            zip.stream().forEach { sums[it.name] = it.crc }
            sums.keySet().removeIf { it.startsWith('META-INF/') || it.endsWith('/') || !it.contains('/') }
            sums
        }
    }
}
