package driftlab.bench;

import static driftlab.bench.Ratios.compare;
import static driftlab.bench.Ratios.cost;
import static driftlab.bench.Ratios.present;
import static driftlab.bench.Ratios.print;

import java.util.List;
import java.util.function.DoubleSupplier;

/** The benchmark of models with many states, on the ring road. */
final class LargeModels {
    private LargeModels() {}

    static void againstPeers() {
        if (!present("numpy", Contenders.hasModule("numpy"))) {
            return;
        }
        Command numpy = peer("numpy", 1024, 100);
        Reading own = Contenders.driftlab("ring", 1).reading();
        if (!numpy.reading().agreesWith(own)) {
            throw new IllegalStateException("NumPy's spread is not driftlab's " + own);
        }
        compare("whole ring road / NumPy", "s", whole(Contenders.WORKLOADS, "--experiment", "ring"), numpy::seconds);
        compare("whole ring road in loops / NumPy", "s", whole(inLoops(100)), numpy::seconds);
        compare("a car's step: NumPy / driftlab", "ns", cost(numpy), perCar("ring", 100));
        compare("a car's step: NumPy / driftlab, Heun", "ns", cost(numpy), perCar("ring-heun", 100));
        if (present("numba", Contenders.hasModule("numba"))) {
            print(
                    "a car's step: Numba / driftlab",
                    "ns",
                    peer("numba", 256, 100).reading().cost(),
                    own.cost() / 100);
        }
        compare(
                "one path of 10,000 cars: NumPy / driftlab",
                "ns",
                cost(peer("numpy", 1, 10_000)),
                perCar("long-ring", 10_000));
    }

    static void scaling() {
        for (String command : List.of("check", "run")) {
            for (int cars : List.of(50, 500)) {
                compare(
                        command + ", arrays of " + 20 * cars + " states / " + 2 * cars,
                        "s",
                        arrays(command, 10 * cars),
                        arrays(command, cars));
            }
            compare(
                    command + ", loops of 500 states / 50",
                    "s",
                    () -> Contenders.jar("512m", command, inLoops(250)).seconds(),
                    () -> Contenders.jar("512m", command, inLoops(25)).seconds());
        }
    }

    private static DoubleSupplier arrays(String command, int cars) {
        return () -> Contenders.jar("512m", command, Contenders.WORKLOADS)
                .with("--experiment", "ring", "--set", "cars=" + cars, "--paths", "64")
                .seconds();
    }

    private static String inLoops(int cars) {
        return Contenders.copy(
                "src/bench/scripts/ring-in-loops.groovy", text -> text.replace("def n = 100", "def n = " + cars));
    }

    private static DoubleSupplier whole(String script, String... flags) {
        return () -> Contenders.jar("2g", "run", script).with(flags).seconds();
    }

    private static DoubleSupplier perCar(String experiment, int cars) {
        return () -> Contenders.driftlab(experiment, 1).reading().cost() / cars;
    }

    private static Command peer(String way, int paths, int cars) {
        return Contenders.PYTHON.with(
                "src/bench/peers/ring.py", way, Integer.toString(paths), Integer.toString(cars), "2000");
    }
}
