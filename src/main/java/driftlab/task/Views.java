package driftlab.task;

import driftlab.figure.Drawing;
import driftlab.script.Study;
import driftlab.source.TextFile;
import driftlab.store.folder.Draft;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** What the folders of experiments and fits show alike. */
final class Views {
    private Views() {}

    static void add(List<Drawing> drawings, Draft draft) {
        for (Drawing drawing : drawings) {
            String stem = "figures/" + drawing.name() + ".";
            draft.view(stem + "svg", drawing.svg().getBytes(StandardCharsets.UTF_8));
            drawing.otherFormats().forEach((extension, bytes) -> draft.view(stem + extension, bytes));
        }
    }

    static List<TextFile> sources(Study study) {
        return study.sources().stream()
                .map(source -> new TextFile(source.path(), source.text()))
                .toList();
    }
}
