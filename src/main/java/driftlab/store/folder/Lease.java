package driftlab.store.folder;

import driftlab.support.Threads;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A file that names the run which is writing, and changes while that run lives. It shows a second writer where locks
 * hold only within one node, or not at all. No clocks are compared, as those of two nodes may differ.
 */
final class Lease {
    private static final long BEAT_MILLIS = 500;

    /** A holder that is silent for so long has died, or has stalled and will find out before it publishes. */
    private static final long SILENCE_MILLIS = 5000;

    private static final long LOOK_MILLIS = 100;

    private static final String NODE = node();

    /** A holder as its node, its process there, and a token of its own. The count of its beats follows. */
    private static final Pattern HOLDER = Pattern.compile("((.*)\n(\\d{1,18})\n)[\\w-]+\n\\d*");

    private static final ScheduledExecutorService HEART =
            Executors.newSingleThreadScheduledExecutor(work -> Threads.background("folder leases", work));

    private static final Set<Lease> TAKEN = ConcurrentHashMap.newKeySet();

    /** A dead run leaves a lease in each folder of its study, and one wait is enough. */
    private static volatile String lastSilent = "";

    private final Path file;
    private final String token = Long.toHexString(new SplittableRandom().nextLong());
    private final String holder = NODE + "\n" + ProcessHandle.current().pid() + "\n" + token + "\n";
    private final Future<?> beating;
    private long beats;

    private Lease(Path file) throws IOException {
        this.file = file;
        Files.writeString(file, holder, StandardOpenOption.CREATE_NEW);
        beating = HEART.scheduleWithFixedDelay(this::beat, BEAT_MILLIS, BEAT_MILLIS, TimeUnit.MILLISECONDS);
    }

    /** Empty if a run that is alive holds it. */
    static Optional<Lease> take(Path file) throws IOException {
        Optional<String> found = read(file);
        if (found.isPresent() && isAbandoned(file, found.get())) {
            Files.deleteIfExists(file);
        }
        try {
            Lease lease = new Lease(file);
            TAKEN.add(lease);
            return Optional.of(lease);
        } catch (FileAlreadyExistsException held) {
            return Optional.empty();
        }
    }

    /** Differs between any two leases. */
    String token() {
        return token;
    }

    boolean isHeld() throws IOException {
        return read(file).filter(text -> text.startsWith(holder)).isPresent();
    }

    /** Spares the next run its wait. */
    static void releaseAll() {
        TAKEN.forEach(Lease::release);
    }

    synchronized void release() {
        TAKEN.remove(this);
        beating.cancel(false);
        try {
            if (isHeld()) {
                Files.delete(file);
            }
        } catch (IOException left) {
            // A lease that no longer beats keeps nobody out for long.
        }
    }

    private static boolean isAbandoned(Path file, String text) throws IOException {
        Matcher named = HOLDER.matcher(text);
        boolean isLegible = named.matches();
        if (isLegible && (named.group(1).equals(lastSilent) || hasEndedHere(named.group(2), named.group(3)))) {
            return true;
        }
        for (long waited = 0; waited < SILENCE_MILLIS; waited += LOOK_MILLIS) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(LOOK_MILLIS));
            Threads.stopIfAsked();
            if (!read(file).equals(Optional.of(text))) {
                return false;
            }
        }
        lastSilent = isLegible ? named.group(1) : "";
        return true;
    }

    private static boolean hasEndedHere(String node, String pid) {
        return !NODE.isEmpty()
                && NODE.equals(node)
                && ProcessHandle.of(Long.parseLong(pid)).isEmpty();
    }

    /** It opens the file each time, since NFS shows a write to other nodes once the file is closed. */
    private synchronized void beat() {
        try (SeekableByteChannel open = Files.newByteChannel(file, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            ByteBuffer mine = StandardCharsets.UTF_8.encode(holder);
            ByteBuffer found = ByteBuffer.allocate(mine.remaining());
            open.read(found);
            if (found.flip().equals(mine)) {
                open.write(StandardCharsets.UTF_8.encode(Long.toString(++beats)));
            }
        } catch (IOException missed) {
            // A lease that is lost shows when the run comes to publish.
        }
    }

    private static Optional<String> read(Path file) throws IOException {
        try {
            return Optional.of(new String(Files.readAllBytes(file), StandardCharsets.UTF_8));
        } catch (NoSuchFileException free) {
            return Optional.empty();
        }
    }

    /** Names the processes whose ids this one can look up; empty if that is not known. */
    private static String node() {
        try {
            return Files.readString(Path.of("/proc/sys/kernel/random/boot_id")).strip() + " "
                    + Files.readSymbolicLink(Path.of("/proc/self/ns/pid"));
        } catch (IOException notLinux) {
            return System.getenv().getOrDefault("COMPUTERNAME", "");
        }
    }
}
