package driftlab.bench;

import driftlab.api.Driftlab;
import driftlab.api.Table;
import java.nio.file.Path;

/** Times one experiment through the public API alone, so that it runs with the jar of any release. */
public final class ApiRun {
    /** Runs that take longer than this are not repeated. */
    private static final double PATIENCE = 5;

    private ApiRun() {}

    /** Takes an experiment, a number of threads and perhaps "unchecked". It prints the best time in seconds, the answer and its error. */
    public static void main(String[] args) {
        Driftlab study =
                Driftlab.file(Path.of(Releases.SCRIPT)).experiment(args[0]).threads(Integer.parseInt(args[1]));
        double best = Double.POSITIVE_INFINITY;
        String answer = "";
        for (int round = 0; round < 5 && (round == 0 || best < PATIENCE); round++) {
            long start = System.nanoTime();
            Table summary =
                    (args.length > 2 ? study.unchecked() : study).run().get(0).table("summary");
            best = Math.min(best, (System.nanoTime() - start) / 1e9);
            answer = summary.numbers("answer_mean")[0] + " " + summary.numbers("answer_se")[0];
        }
        System.out.println(best + " " + answer);
    }
}
