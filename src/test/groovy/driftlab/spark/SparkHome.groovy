package driftlab.spark

import driftlab.cli.Jar

import java.nio.file.Files
import java.nio.file.Path
import java.util.concurrent.TimeUnit

/** Real Spark from the jars that Maven resolved, started as its own scripts start it, and bound to 127.0.0.1. */
class SparkHome implements AutoCloseable {
    static final String HOST = '127.0.0.1'

    /** The list also holds the plugin that wrote it. */
    static final List<File> JARS = new File('target/spark-class-path.txt').getText('UTF-8').split(File.pathSeparator)
            .collect { new File(it) }.findAll { !(it.name =~ /^(maven-antrun|ant|plexus)-/) }

    private final Path folder
    private final Map<String, String> environment
    private final List<Process> started = []

    /** Processes work in {@code folder}. */
    SparkHome(Path folder) {
        this.folder = folder
        def home = folder.resolve('spark')
        ['jars', 'conf', 'scratch'].each { Files.createDirectories(home.resolve(it)) }
        home.resolve('conf/spark-defaults.conf').text = """
            spark.driver.host $HOST
            spark.ui.enabled false
            spark.master.rest.enabled false
            """.stripIndent()
        environment = [SPARK_HOME: home, SPARK_CONF_DIR: home.resolve('conf'), SPARK_SCALA_VERSION: '2.13',
                       SPARK_LOCAL_DIRS: home.resolve('scratch'), SPARK_DIST_CLASSPATH: JARS.join(File.pathSeparator),
                       SPARK_LOCAL_IP: HOST, SPARK_LOCAL_HOSTNAME: HOST, JAVA_HOME: System.getProperty('java.home')]
                .collectValues { it.toString() }
    }

    /** As spark-submit OPTIONS driftlab.jar ARGS. */
    Running submit(List options, List args) {
        start('org.apache.spark.deploy.SparkSubmit', [*options, Jar.FILE, *args])
    }

    /** As spark-class: Spark's launcher prints the command, after a line that holds a null character. */
    Running start(String main, List args) {
        def launcher = builder([Jar.JAVA, '-cp', environment.SPARK_DIST_CLASSPATH, 'org.apache.spark.launcher.Main',
                                main, *args]).start()
        String printed = launcher.inputStream.text
        assert launcher.waitFor() == 0, printed
        def log = Files.createTempFile(folder, 'spark', '.log')
        started << builder(printed.takeAfter('\0\n').tokenize('\0')).redirectOutput(log.toFile()).start()
        new Running(process: started.last(), log: log)
    }

    /** Starts a master and workers of one core each, and gives the master's address. */
    String standalone(int workers) {
        // A master or worker has no switch for its status page, so that takes a free port on the same address.
        def bound = ['--host', HOST, '--port', 0, '--webui-port', 0]
        String address = start('org.apache.spark.deploy.master.Master', bound).await(/spark:\/\/[\d.]+:\d+/)
        (1..workers).collect {
            start('org.apache.spark.deploy.worker.Worker',
                    [*bound, '--cores', 1, '--memory', '1g', '--work-dir', folder.resolve("worker$it"), address])
        }*.await('Successfully registered with master')
        address
    }

    List<ProcessHandle> getExecutors() {
        started.collectMany { it.children().toList() }
    }

    @Override
    void close() {
        def all = started*.toHandle() + executors
        all*.destroyForcibly()
        started*.waitFor()
    }

    private ProcessBuilder builder(List command) {
        def builder = new ProcessBuilder(command*.toString()).directory(folder.toFile()).redirectErrorStream(true)
        builder.environment().keySet().removeIf { it =~ /^(SPARK|HADOOP|YARN)_/ }
        builder.environment().putAll(environment)
        builder
    }

    static class Running {
        Process process
        Path log

        int getCode() {
            assert process.waitFor(5, TimeUnit.MINUTES), this
            process.exitValue()
        }

        /** Waits for the process to print something, and gives the match. */
        String await(String pattern) {
            until { log.text.find(pattern) }
            log.text.find(pattern)
        }

        /** Waits for something that must happen while the process runs. */
        void until(Closure condition) {
            long end = System.nanoTime() + TimeUnit.MINUTES.toNanos(5)
            while (!condition()) {
                assert process.alive && System.nanoTime() < end, this
                sleep(50)
            }
        }

        @Override
        String toString() {
            log.text
        }
    }
}
