package driftlab.sbml;

import driftlab.experiment.Planner;
import driftlab.script.Studies;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.source.Problem;
import driftlab.support.Prose;
import java.nio.file.Path;
import java.util.List;

/**
 * An SBML model as a script, which has passed the checks that a run starts with.
 *
 * @param notes what was renamed, left out or assumed; the script's first comment says the same
 */
public record SbmlImport(String script, List<String> notes) {
    public static SbmlImport of(Path file, ImportOptions options) {
        SbmlModel model = SbmlReader.read(file);
        SbmlSymbols symbols = new SbmlSymbols(model);
        ReactionNetwork network = new SbmlTranslation(model, symbols, options).network();
        String fileName = Prose.printable(String.valueOf(file.getFileName())).replaceAll("\\s", " ");
        ScriptText text = new ScriptText(Position.of(file.toString()));
        new ScriptWriter(model, network, symbols.names, options, text)
                .write(fileName, fileName.replaceFirst("(?<=.)\\.[^.]*$", ""));
        check(text);
        return new SbmlImport(text.toString(), List.copyOf(network.notes()));
    }

    /** A mistake that only the planner finds, such as a rate that starts negative, is shown on its line of the SBML file. */
    private static void check(ScriptText text) {
        try {
            Studies.parse(text.toString(), Path.of(".")).experiments().forEach(Planner::plan);
        } catch (BadInput bad) {
            throw new BadInput(bad.problems().stream()
                    .map(problem -> new Problem(
                            text.originOf(problem.at().line()),
                            "the script would not run: " + problem.cause(),
                            problem.suggestion()))
                    .toList());
        }
    }
}
