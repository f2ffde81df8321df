package driftlab.task;

import driftlab.support.Threads;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** What last-run.yaml holds: all that may differ between two runs with the same result. */
final class RunEnvironment {
    private static final int PATIENCE_SECONDS = 5;

    private final CompletableFuture<Map<String, Object>> surroundings;

    /** Starts to ask git about the folder of the script, beside the run. */
    RunEnvironment(Path folder) {
        surroundings = CompletableFuture.supplyAsync(
                () -> surroundings(folder.toAbsolutePath()),
                work -> Threads.background("git status", work).start());
    }

    Map<String, Object> ofRun(Instant start, Machine machine, Outcome outcome) {
        Map<String, Object> entries = new LinkedHashMap<>();
        entries.put("started", start.truncatedTo(ChronoUnit.SECONDS).toString());
        entries.put("seconds", Duration.between(start, Instant.now()).toMillis() / 1000.0);
        entries.put("engine", outcome.engine().orElse("none, as no path had to run"));
        entries.put("threads", machine.local().threads());
        entries.put("java", System.getProperty("java.version"));
        entries.put("system", System.getProperty("os.name") + " " + System.getProperty("os.arch"));
        entries.putAll(surroundings.join());
        return entries;
    }

    private static Map<String, Object> surroundings(Path folder) {
        Map<String, Object> entries = new LinkedHashMap<>();
        output(folder.toFile(), "hostname").ifPresent(name -> entries.put("host", name.strip()));
        if (Stream.iterate(folder, Objects::nonNull, Path::getParent)
                .anyMatch(each -> Files.exists(each.resolve(".git")))) {
            output(
                            folder.toFile(),
                            "git",
                            "--no-optional-locks",
                            "-c",
                            "core.fsmonitor=false",
                            "status",
                            "--porcelain=v2",
                            "--branch")
                    .ifPresent(status -> {
                        String commit = "# branch.oid ";
                        status.lines()
                                .filter(line -> line.startsWith(commit))
                                .forEach(line -> entries.put("gitCommit", line.substring(commit.length())));
                        entries.put("gitDirty", status.lines().anyMatch(line -> !line.startsWith("#")));
                    });
        }
        return entries;
    }

    /** What a command prints, unless it is missing, fails or is slow. */
    private static Optional<String> output(File folder, String... command) {
        try {
            Process process = new ProcessBuilder(command)
                    .directory(folder)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            CompletableFuture.delayedExecutor(PATIENCE_SECONDS, TimeUnit.SECONDS)
                    .execute(process::destroy);
            try (InputStream out = process.getInputStream()) {
                String text = new String(out.readAllBytes(), StandardCharsets.UTF_8);
                return process.waitFor() == 0 ? Optional.of(text) : Optional.empty();
            }
        } catch (IOException | InterruptedException unanswered) {
            return Optional.empty();
        }
    }
}
