package driftlab.spark;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The settings that driftlab gives Spark. Whatever the user has set wins. */
final class SparkSettings {
    /** Spark puts these ahead of spark.executor.extraJavaOptions, and of two JVM flags the later wins. */
    private static final String EXECUTOR_FLAGS = "spark.executor.defaultJavaOptions";

    private static final Map<String, String> DEFAULTS = Map.of(
            "spark.app.name", "driftlab",
            // Spark's own account of each task would bury the progress.
            "spark.log.level", "WARN",
            "spark.ui.showConsoleProgress", "false",
            "spark.ui.enabled", "false",
            // The driver remembers each task of this many jobs, even with no web UI.
            "spark.ui.retainedJobs", "50",
            "spark.ui.retainedStages", "50",
            // The window bounds the results, by the memory that there is.
            "spark.driver.maxResultSize", "0");

    private SparkSettings() {}

    static Map<String, String> complete(Map<String, String> given, List<String> jvmFlags) {
        Map<String, String> settings = new TreeMap<>(DEFAULTS);
        if (given.getOrDefault("spark.master", "").matches("local(\\[.*)?")) {
            // No other machine takes part, so none may connect.
            settings.put("spark.driver.host", "127.0.0.1");
        }
        settings.putAll(given);
        settings.put(
                EXECUTOR_FLAGS, (String.join(" ", jvmFlags) + " " + given.getOrDefault(EXECUTOR_FLAGS, "")).strip());
        return settings;
    }
}
