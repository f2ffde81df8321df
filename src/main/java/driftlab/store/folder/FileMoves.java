package driftlab.store.folder;

import java.io.IOException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Moves of files that are all made, or none. */
final class FileMoves {
    private record Move(Path from, Path to) {
        void make() throws IOException {
            Files.createDirectories(to.getParent());
            try {
                Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
            } catch (AtomicMoveNotSupportedException anotherDisk) {
                Files.move(from, to, StandardCopyOption.REPLACE_EXISTING);
            }
        }

        void takeBack() throws IOException {
            // A folder may have been made where the file was.
            for (Path each : FileTrees.deepestFirst(from)) {
                FileTrees.deleteIfEmpty(each);
            }
            new Move(to, from).make();
        }
    }

    private final List<Move> moves = new ArrayList<>();

    void add(Path from, Path to) {
        moves.add(new Move(from, to));
    }

    /** Makes them in order. If one fails, those before it are taken back. */
    void makeAll() throws IOException {
        Deque<Move> made = new ArrayDeque<>();
        try {
            for (Move move : moves) {
                move.make();
                made.push(move);
            }
        } catch (IOException failure) {
            for (Move move : made) {
                try {
                    move.takeBack();
                } catch (IOException stuck) {
                    failure.addSuppressed(stuck);
                }
            }
            throw failure;
        }
    }
}
