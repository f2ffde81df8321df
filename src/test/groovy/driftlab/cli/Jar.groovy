package driftlab.cli

import java.nio.file.Files
import java.nio.file.Path
import java.util.concurrent.TimeUnit

/** The packaged jar as a process of its own. */
class Jar {
    static final Path FILE = Path.of('target/driftlab.jar').toAbsolutePath()
    static final Path CACHE = Path.of('target/cache').toAbsolutePath()
    static final String JAVA = Path.of(System.getProperty('java.home'), 'bin', 'java')

    final Process process
    private final Path log

    /** {@code options} may hold jvm: a list of flags, env: a map, java: another one, and through: what starts it. */
    Jar(Map options = [:], Path folder, List args) {
        log = Files.createTempFile(folder, 'output', '.log')
        def command = [*(options.through ?: []), options.java ?: JAVA, *(options.jvm ?: []), '-jar', FILE, *args]
        def builder = new ProcessBuilder(command*.toString()).directory(folder.toFile())
        builder.environment().putAll([DRIFTLAB_CACHE: CACHE.toString()] + (options.env ?: [:]))
        process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start()
    }

    int getCode() {
        if (!process.waitFor(2, TimeUnit.MINUTES)) {
            process.destroyForcibly()
        }
        process.exitValue()
    }

    /** All that it printed on either stream, once it has ended. */
    String getOutput() {
        code
        Files.readString(log)
    }

    /** Waits for something that must happen while it runs. */
    void until(Closure<Boolean> condition) {
        long end = System.nanoTime() + TimeUnit.MINUTES.toNanos(2)
        while (!condition()) {
            assert process.alive && System.nanoTime() < end, this
            sleep(10)
        }
    }

    /** The JVM that the launcher started. */
    ProcessHandle getChild() {
        process.children().findFirst().orElseThrow()
    }

    @Override
    String toString() {
        Files.readString(log)
    }
}
