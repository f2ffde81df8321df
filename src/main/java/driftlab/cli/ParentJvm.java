package driftlab.cli;

import driftlab.support.Threads;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** The launcher, as the second JVM sees it. */
record ParentJvm(long pid) {
    private static final long WATCH_MILLIS = 50;

    static Optional<ParentJvm> find() {
        return Optional.ofNullable(Long.getLong(Launcher.PID_PROPERTY)).map(ParentJvm::new);
    }

    /** Ends this JVM once the launcher is gone, for after kill -9 it can pass nothing on. */
    void follow() {
        Threads.background("launcher watch", this::watch).start();
    }

    /** In the C locale the launcher cannot read accents in its arguments, but Linux still has their bytes. */
    String[] restore(String[] args) {
        String[] restored = args.clone();
        if (Arrays.stream(args).noneMatch(arg -> lossy(arg).contains("?"))) {
            return restored;
        }
        try {
            byte[] bytes = Files.readAllBytes(Path.of("/proc/" + pid + "/cmdline"));
            String[] typed = new String(bytes, StandardCharsets.ISO_8859_1).split("\0", -1);
            for (int i = args.length - 1, j = typed.length - 2; i >= 0 && j >= 0; i--, j--) {
                byte[] raw = typed[j].getBytes(StandardCharsets.ISO_8859_1);
                if (lossy(new String(raw, StandardCharsets.US_ASCII)).equals(lossy(args[i]))) {
                    restored[i] = new String(raw, StandardCharsets.UTF_8);
                }
            }
            return restored;
        } catch (IOException notLinux) {
            return restored;
        }
    }

    private static String lossy(String text) {
        return text.replace('\uFFFD', '?');
    }

    /** A dead process counts as alive until it is reaped, but it stops being the parent at once. */
    private void watch() {
        try {
            do {
                Thread.sleep(WATCH_MILLIS);
            } while (ProcessHandle.current()
                    .parent()
                    .filter(each -> each.pid() == pid && each.isAlive())
                    .isPresent());
            System.exit(ErrorHandler.FAILED);
        } catch (InterruptedException ending) {
            Thread.currentThread().interrupt();
        }
    }
}
