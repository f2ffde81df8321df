package driftlab.bench;

import static driftlab.bench.Contenders.driftlab;
import static driftlab.bench.Contenders.yardstick;
import static driftlab.bench.Ratios.compare;
import static driftlab.bench.Ratios.cost;
import static driftlab.bench.Ratios.present;
import static driftlab.bench.Ratios.print;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** The sections of the benchmark. */
public final class Benchmark {

    private Benchmark() {}

    /** Runs the named sections, or all. */
    public static void main(String[] args) {
        Map<String, Runnable> sections = new LinkedHashMap<>();
        sections.put("step", Benchmark::step);
        sections.put("threads", Benchmark::threads);
        sections.put("peers", Benchmark::peers);
        sections.put("process", Benchmark::process);
        sections.put("watch", Watching::againstCold);
        sections.put("reruns", Watching::memory);
        sections.put("accuracy", Benchmark::accuracy);
        sections.put("scaling", Benchmark::scaling);
        sections.put("check", Benchmark::check);
        sections.put("ring", LargeModels::againstPeers);
        sections.put("states", LargeModels::scaling);
        sections.put("jumps", Jumps::againstYardstick);
        sections.put("fits", SeriesFits::againstNumpy);
        sections.put("release", Releases::againstEarlier);
        List<String> wanted = args.length == 0 ? new ArrayList<>(sections.keySet()) : List.of(args);
        if (!sections.keySet().containsAll(wanted)) {
            System.err.println("The sections are " + sections.keySet());
            System.exit(2);
        }
        wanted.forEach(name -> sections.get(name).run());
    }

    private static void step() {
        if (Contenders.hasYardstick()) {
            compare("Euler step / fold.c simd", "ns", cost(driftlab("fold", 1)), cost(yardstick("simd")));
            compare("Euler step / fold.c plain", "ns", cost(driftlab("fold", 1)), cost(yardstick("plain")));
            compare("default step / fold.c simd", "ns", cost(driftlab("fold-default", 1)), cost(yardstick("simd")));
            compare("Brownian step / fold.c simd", "ns", cost(driftlab("brownian", 1)), cost(yardstick("simd")));
            Command narrow = driftlab(Command.java().with("-XX:UseAVX=2")).with("fold", "1");
            if (present(
                    "-XX:UseAVX=2",
                    Command.java().with("-XX:UseAVX=2", "-version").works())) {
                compare("Euler step / fold.c simd, both AVX2", "ns", cost(narrow), cost(Contenders.narrowYardstick()));
            }
            Command other = Command.of(System.getenv("OTHER_JAVA_HOME") + "/bin/java");
            if (present("the JDK in OTHER_JAVA_HOME", other.with("-version").works())) {
                compare(
                        "Euler step, other JDK / fold.c simd",
                        "ns",
                        cost(driftlab(other).with("fold", "1")),
                        cost(yardstick("simd")));
            }
        } else {
            present("fold.c", false);
        }
        compare(
                "step at 20 paths per point / at 100,000",
                "ns",
                cost(driftlab("fold-few-paths", 1)),
                cost(driftlab("fold-many-paths", 1)));
    }

    private static void threads() {
        compare("one thread / two", "ns", cost(driftlab("fold-many-paths", 1)), cost(driftlab("fold-many-paths", 2)));
        if (present("fold.c", Contenders.hasYardstick())) {
            compare("one copy of fold.c / two", "ns", cost(yardstick("simd")), () -> {
                CompletableFuture<Reading> second = CompletableFuture.supplyAsync(yardstick("simd")::reading);
                return Math.max(
                                yardstick("simd").reading().cost(),
                                second.join().cost())
                        / 2;
            });
        }
    }

    private static void peers() {
        var peers = Contenders.peers();
        for (String workload : List.of("fold", "heston", "chain")) {
            Reading own = driftlab(workload, 1).reading();
            // Enough paths to spread a peer's overhead, and few enough for its arrays to stay in cache.
            String paths = workload.equals("heston") ? "10000" : "3000";
            peers.forEach((name, peer) -> {
                if (present(name, peer.isPresent())) {
                    Reading other = peer.orElseThrow().with(workload, paths).reading();
                    print(workload + ": " + name + " / driftlab", "ns", other.cost(), own.cost());
                    if (!other.agreesWith(own)) {
                        throw new IllegalStateException(name + " got " + other + ", but driftlab got " + own);
                    }
                }
            });
        }
    }

    private static void process() {
        if (present("numpy", Contenders.hasModule("numpy"))) {
            compare(
                    "whole fundamental diagram / NumPy's simulation",
                    "s",
                    () -> Contenders.jar("2g", "run", "dsl-examples/fundamental-diagram.groovy")
                            .seconds(),
                    Contenders.PYTHON.with("src/bench/peers/diagram_numpy.py")::seconds);
        }
    }

    private static void accuracy() {
        double[] steps = new double[2];
        for (int order = 1; order <= 2; order++) {
            Reading trial = driftlab(Command.java())
                    .with(order == 1 ? "bias-euler" : "bias-auto")
                    .reading();
            steps[order - 1] = trial.cost() * Math.pow(1e-3 / Math.abs(trial.answer()), 1.0 / order);
        }
        System.out.printf(
                Locale.ROOT,
                "the variance is biased by 0.1%% at a step of %.2g (Euler) and %.2g (default)%n",
                steps[0],
                steps[1]);
        compare(
                "time to that bias: Euler / default",
                "ns per unit of time",
                () -> driftlab("fold", 1).reading().cost() / steps[0],
                () -> driftlab("fold-default", 1).reading().cost() / steps[1]);
    }

    private static void scaling() {
        double base = driftlab("scale-base", 2).reading().cost();
        for (String size : List.of("paths", "steps", "points")) {
            print(
                    "ten times the " + size + " / once",
                    "ns per step of the smaller job",
                    10 * driftlab("scale-" + size, 2).reading().cost(),
                    base);
        }
        for (List<String> run : List.of(
                List.of("scale-base", "96m"),
                List.of("scale-paths", "96m"),
                List.of("scale-steps", "96m"),
                List.of("long-delay", "96m"),
                List.of("many-points", "512m"))) {
            double seconds = Contenders.jar(run.get(1), "run", Contenders.WORKLOADS)
                    .with("--experiment", run.get(0))
                    .seconds();
            System.out.printf(
                    Locale.ROOT,
                    "%s runs with its report in a heap of %s, in %.1f s%n",
                    run.get(0),
                    run.get(1),
                    seconds);
        }
    }

    private static void check() {
        for (String name : List.of("long-run", "long-sweep")) {
            Supplier<Command> run =
                    () -> Contenders.jar("2g", "run", Contenders.WORKLOADS).with("--experiment", name);
            compare(
                    name + ", checked / unchecked",
                    "s",
                    () -> run.get().seconds(),
                    () -> run.get().with("--unchecked").seconds());
        }
    }
}
