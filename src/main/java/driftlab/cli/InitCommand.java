package driftlab.cli;

import driftlab.script.Gdsl;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.support.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "init",
        header = "Write a small study that is ready for git.",
        description = "A model, a script, a scenario and what an editor needs. No file is overwritten.",
        footer = "  driftlab init study")
@SuppressWarnings("NullAway.Init")
final class InitCommand implements Action {
    private static final String SCRIPT = "fundamental-diagram.groovy";

    @Parameters(paramLabel = "DIR", description = "The folder to write to; it may exist.")
    Path folder;

    @Override
    public int perform(Terminal terminal) {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new BadInput(Position.of(folder.toString()), "this is a file", "Name a folder, or one to be made.");
        }
        try {
            for (String name : List.of("models/fold.groovy", SCRIPT, "weak-noise.yaml")) {
                write(name, template(name), terminal);
            }
            write(".gitignore", template("gitignore"), terminal);
            write("driftlab.gdsl", Gdsl.text(), terminal);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String script = folder.resolve(SCRIPT).toString();
        terminal.tell("Next: driftlab run " + (script.contains(" ") ? '"' + script + '"' : script));
        return 0;
    }

    private void write(String name, String content, Terminal terminal) throws IOException {
        Path file = folder.resolve(name);
        Path parent = Objects.requireNonNull(file.toAbsolutePath().getParent());
        if (!Files.isDirectory(parent)) {
            Files.createDirectories(parent);
        }
        try {
            Files.writeString(file, content, StandardOpenOption.CREATE_NEW);
            terminal.tell("Wrote " + file);
        } catch (FileAlreadyExistsException theirs) {
            terminal.tell("Kept " + file + ", which was there already");
        }
    }

    private static String template(String name) {
        return Resources.text(InitCommand.class, "study/" + name);
    }
}
