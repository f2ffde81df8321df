package driftlab.cli;

import driftlab.sbml.ImportOptions;
import driftlab.sbml.ImportOptions.ReactionNoise;
import driftlab.sbml.SbmlImport;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.support.Decimals;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        header = "Write an SBML model as a script.",
        description = "The script has the model, and an experiment 'simulate' that records each species.",
        footer = {
            "  driftlab import repressilator.xml --until 600 --out repressilator.groovy",
            "  driftlab import dimer.xml --noise poisson --amounts"
        })
@SuppressWarnings("NullAway.Init")
final class ImportCommand implements Action {
    private static final int USUAL_RECORDS = 100;

    @Parameters(paramLabel = "MODEL.xml", description = "A file of SBML Level 2 or 3.")
    Path model;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "A new file for the script; standard output unless given.")
    @Nullable
    Path out;

    @Option(names = "--noise", paramLabel = "KIND", description = "none (the default), poisson or langevin.")
    String noise = "none";

    @Option(names = "--until", paramLabel = "T", description = "The end time; 100 unless given.")
    double until = 100;

    @Option(
            names = "--every",
            paramLabel = "DT",
            description = "The time between records; a hundredth of the end time unless given.")
    @Nullable
    Double every;

    @Option(names = "--amounts", description = "Record amounts where SBML would mean concentrations.")
    boolean amounts;

    @Override
    public int perform(Terminal terminal) {
        double end = positive(until, "--until");
        double gap = every == null
                ? Decimals.asWritten(end)
                        .divide(BigDecimal.valueOf(USUAL_RECORDS))
                        .doubleValue()
                : positive(every, "--every");
        if (gap > end) {
            throw new BadInput(
                    Position.of("--every"),
                    "this is longer than the run, which ends at " + Decimals.exact(end),
                    "Give a later --until.");
        }
        SbmlImport imported = SbmlImport.of(model, new ImportOptions(kindOfNoise(), end, gap, amounts));
        if (out == null) {
            terminal.out().print(imported.script());
        } else {
            write(out, imported.script());
            terminal.tell("Wrote " + out);
        }
        imported.notes().forEach(note -> terminal.tell("note: " + note));
        return 0;
    }

    private ReactionNoise kindOfNoise() {
        return Arrays.stream(ReactionNoise.values())
                .filter(kind -> kind.name().equalsIgnoreCase(noise))
                .findFirst()
                .orElseThrow(() -> new BadInput(
                        Position.of("--noise"),
                        "there is no noise '" + noise + "'",
                        "Choose none, poisson or langevin."));
    }

    private static double positive(double value, String flag) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new BadInput(Position.of(flag), "this must be a finite number above 0", "");
        }
        return value;
    }

    private static void write(Path file, String script) {
        try {
            Path folder = file.toAbsolutePath().getParent();
            if (folder != null && !Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            Files.writeString(file, script, StandardOpenOption.CREATE_NEW);
        } catch (FileAlreadyExistsException theirs) {
            throw new BadInput(
                    Position.of(theirs.getFile()),
                    "this exists already, and is left as it is",
                    "Name another file with --out, or remove this one.");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
