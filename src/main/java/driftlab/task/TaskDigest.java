package driftlab.task;

import driftlab.data.Dataset;
import driftlab.expr.Draw;
import driftlab.script.Study;
import driftlab.source.Position;
import driftlab.support.Sha256;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A hash of all that a task was made from. It holds within one process. */
final class TaskDigest extends ObjectOutputStream {
    private final boolean byPlace;
    private final Map<Object, Integer> numbers = new HashMap<>();

    private TaskDigest(MessageDigest sha, boolean byPlace) throws IOException {
        super(new DigestOutputStream(OutputStream.nullOutputStream(), sha));
        this.byPlace = byPlace;
        enableReplaceObject(true);
    }

    /** An experiment may move within its file. A fit may not, as it writes a script from the places of its lines. */
    static String of(Task task, Study study) {
        List<Serializable> declared = Stream.<Serializable>concat(
                        study.experiments().stream().filter(each -> each.name().equals(task.name())),
                        study.fits().stream().filter(each -> each.name().equals(task.name())))
                .toList();
        MessageDigest sha = Sha256.begin();
        try (TaskDigest out = new TaskDigest(sha, !(task instanceof ExperimentTask))) {
            out.writeObject(declared);
            out.writeObject(task.data().sets().stream().map(Dataset::hashes).toList());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Sha256.finish(sha);
    }

    /** Places and draws count only by which of them are the same. */
    @Override
    protected Object replaceObject(Object part) {
        if (part instanceof Position && !byPlace) {
            return numberOf(part);
        }
        return part instanceof Draw draw
                ? new Draw(draw.law(), draw.first(), draw.second(), numberOf(draw.id()))
                : part;
    }

    private int numberOf(Object part) {
        return numbers.computeIfAbsent(part, first -> numbers.size());
    }
}
